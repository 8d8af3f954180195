package org.pottsflow.tiled;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pottsflow.cost.CostSource;
import org.pottsflow.cost.Example;
import org.pottsflow.cost.Examples;
import org.pottsflow.cost.Footage;
import org.pottsflow.cost.pixel.StackSource;
import org.pottsflow.image.Box;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Label;
import org.pottsflow.image.Spacing;
import org.pottsflow.io.UserFiles;
import org.pottsflow.io.image.ImageSource;
import org.pottsflow.io.seeds.SparseSeeds;
import org.pottsflow.mark.FixedResult;
import org.pottsflow.mark.Marks;
import org.pottsflow.mark.Seeds;
import org.pottsflow.notice.Notice;
import org.pottsflow.notice.Remedy;
import org.pottsflow.work.ExampleCache;
import org.pottsflow.work.Page;
import org.pottsflow.work.Pages;
import org.pottsflow.work.Recipe;

/**
 * Where the tiles of one image get their costs.
 *
 * @param recipe the labels and the settings. Its source has the kind and the settings of every
 *     window's.
 * @param source the source for a window
 * @param seeds the voxels that must get their labels
 * @param surveyed the region whose range of values and clusters hold for all tiles, or null for the
 *     whole image
 */
public record TileModel(
    Recipe recipe,
    Function<Box, CostSource> source,
    SparseSeeds seeds,
    @Nullable Box surveyed,
    TileTouchUps touchUps) {
  private static final Box FIRST_VOXEL = new Box(0, 0, 0, 1, 1, 1);

  // The appearance model learns from so many regions of these sizes, which need little memory.
  private static final int MOST_EXAMPLES = 24;
  private static final Grid EXAMPLE = new Grid(512, 512);
  private static final Grid EXAMPLE_IN_VOLUME = new Grid(128, 128, 16, Spacing.PIXELS);

  public TileModel {
    recipe = recipe.withLabels(seeds.labels()).withSource(source.apply(FIRST_VOXEL));
  }

  /**
   * A recipe, with the strokes and the touch-ups that it has on this file. Colours and clusters
   * mean what they did on the first region, unless the work is on the whole slide.
   */
  public static TileModel of(Recipe recipe, ImageSource image, ExampleCache examples) {
    requireGeneral(recipe.source());
    CostSource source = recipe.source().forOtherImages(examples.of(recipe, image));
    SparseSeeds seeds = new SparseSeeds(image.grid(), recipe.labels());
    TileTouchUps touchUps = TileTouchUps.NONE;
    Box first = null;
    for (Page page : pagesOf(recipe, image).toList()) {
      Box region = requireNonNullElse(page.link().choice().region(), Box.of(image.grid()));
      if (!page.marks().isEmpty()) {
        throw new InputException(
            "the region "
                + region.describe()
                + " has a box or a kept object, which cannot be applied to the whole image; remove it");
      }
      seeds.add(region, page.seeds().toMap(recipe.labels()));
      FixedResult fixed = page.decisions().fixed();
      if (fixed != null) {
        seeds.add(region, fixed.toMap(recipe.labels()));
      }
      touchUps = touchUps.plus(page.decisions().patches(), region);
      first = first == null ? region : first;
    }
    return new TileModel(
        recipe,
        window -> source,
        seeds,
        recipe.pages().scope() == Pages.Scope.SLIDE ? null : first,
        touchUps);
  }

  /** Whether a recipe has work on regions of this image. */
  public static boolean hasRegions(Recipe recipe, ImageSource image) {
    return pagesOf(recipe, image).anyMatch(page -> page.link().choice().region() != null);
  }

  private static Stream<Page> pagesOf(Recipe recipe, ImageSource image) {
    return recipe.pages().all().stream()
        .filter(
            page ->
                page.link().choice().frame() == image.choice().frame()
                    && page.link().choice().selection().equals(image.choice().selection())
                    && UserFiles.isSameFile(page.link().path(), image.path()));
  }

  /** The same with touch-up strokes, whose ids have to be those of its labels. */
  public TileModel withStrokes(SparseSeeds strokes) {
    for (Label label : strokes.labels()) {
      if (Label.slotOf(label.id(), recipe.labels()) == 0) {
        throw new InputException(
            "its strokes of value "
                + label.id()
                + " belong to none of the labels "
                + recipe.labels().stream().map(Label::id).toList());
      }
    }
    return new TileModel(
        recipe, source, seeds, surveyed, new TileTouchUps(touchUps.patches(), strokes));
  }

  /** A recipe's model, which learns from the regions where an image's own seeds lie. */
  public static TileModel ofSeeds(Recipe recipe, SparseSeeds seeds, ImageSource image) {
    List<Example> examples =
        seeds
            .paintedBoxes(image.grid().isVolume() ? EXAMPLE_IN_VOLUME : EXAMPLE, MOST_EXAMPLES)
            .stream()
            .map(
                box ->
                    new Example(
                        new Footage(box, frame -> image.read(box)),
                        image.choice().frame(),
                        Seeds.of(seeds.in(box)),
                        seeds.labels(),
                        Marks.NONE))
            .toList();
    CostSource source = recipe.source().forOtherImages(Examples.of(examples));
    return new TileModel(recipe, window -> source, seeds, null, TileTouchUps.NONE);
  }

  /** A recipe's settings, with another tool's costs or probabilities. */
  public static TileModel ofStack(
      Recipe recipe, Function<Box, Image> planes, boolean probabilities, Grid grid) {
    int labels = planes.apply(FIRST_VOXEL).channelCount();
    return new TileModel(
        recipe,
        window -> new StackSource(planes.apply(window), probabilities),
        new SparseSeeds(grid, Label.numbered(labels)),
        null,
        TileTouchUps.NONE);
  }

  public static void requireGeneral(CostSource source) {
    if (source.marksSingleThings()) {
      throw new NotTileable(
          Notice.of(
              "the " + source.modelName().orElseThrow() + " model needs the whole image",
              Remedy.USE_APPEARANCE));
    }
  }
}
