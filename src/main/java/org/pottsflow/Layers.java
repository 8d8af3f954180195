package org.pottsflow;

import ij.ImagePlus;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pottsflow.image.Refusal;
import org.pottsflow.imagej.OpenMask;
import org.pottsflow.io.image.ImageSource;
import org.pottsflow.io.seeds.ImportedResult;
import org.pottsflow.io.seeds.ResultFile;
import org.pottsflow.notice.Notice;
import org.pottsflow.work.Finishing;
import org.pottsflow.work.Recipe;

/**
 * A caller's finished segmentation and touch-up strokes. They join the recipe only when it runs,
 * because what their ids mean depends on a background that may be chosen later.
 */
record Layers(@Nullable Given segmentation, @Nullable Given touchUps) {
  static final Layers NONE = new Layers(null, null);

  /**
   * One value for each voxel.
   *
   * @param name its file or title, for messages; it may be empty
   * @param warnings those of reading it
   */
  record Given(ImportedResult values, String name, List<Notice> warnings) {
    static Given of(Path file, ImageSource image, boolean instances) {
      List<Notice> warnings = new ArrayList<>();
      SortedMap<Integer, ImportedResult> read =
          new ResultFile(file).read(image, false, instances, warnings::add);
      return new Given(
          Objects.requireNonNull(read.get(image.choice().frame())), file.toString(), warnings);
    }

    static Given of(int[] values, ImageSource image, boolean instances) {
      return new Given(
          ImportedResult.of(image.grid(), values, instances, List.of()), "", List.of());
    }

    static Given of(ImagePlus mask, ImageSource image, boolean instances) {
      return new Given(
          new OpenMask(mask, image).read(image.choice().frame(), instances),
          mask.getTitle(),
          List.of());
    }
  }

  Layers withSegmentation(@Nullable Given value) {
    return new Layers(value, touchUps);
  }

  Layers withTouchUps(Given value) {
    return new Layers(segmentation, value);
  }

  Recipe addTo(Recipe recipe, ImageSource image, Consumer<Notice> warn) {
    Recipe below = segmentation == null ? recipe : segmented(recipe, image, segmentation, warn);
    return touchUps == null ? below : touchedUp(below, image, touchUps, warn);
  }

  private static Recipe segmented(
      Recipe recipe, ImageSource image, Given given, Consumer<Notice> warn) {
    given.warnings.forEach(warn);
    return Refusal.naming(
        given.name,
        () -> Finishing.withSegmentations(recipe, Map.of(recipe.pageOn(image), given.values)));
  }

  private static Recipe touchedUp(
      Recipe recipe, ImageSource image, Given given, Consumer<Notice> warn) {
    given.warnings.forEach(warn);
    return Refusal.naming(
        given.name,
        () ->
            Finishing.withStrokes(
                recipe,
                image,
                given.values.toMap(),
                warning -> warn.accept(warning.about(given.name))));
  }
}
