package org.pottsflow.tiled;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pottsflow.cost.CostSource;
import org.pottsflow.cost.Example;
import org.pottsflow.cost.Examples;
import org.pottsflow.cost.pixel.StackSource;
import org.pottsflow.cost.seeds.SeedModel;
import org.pottsflow.image.Box;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Label;
import org.pottsflow.image.PackedLabels;
import org.pottsflow.image.Spacing;
import org.pottsflow.io.UserFiles;
import org.pottsflow.io.image.RegionFile;
import org.pottsflow.io.project.ImageLink;
import org.pottsflow.io.project.PaintedImage;
import org.pottsflow.io.project.Recipe;
import org.pottsflow.io.seeds.SparseSeeds;
import org.pottsflow.mark.Marks;

/**
 * Where the tiles of one image get their costs.
 *
 * @param source the source for a window
 * @param seeds the labels, and the voxels that must get them
 * @param surveyed the region whose range of values and clusters hold for all tiles, or null for the
 *     whole image
 */
public record TileModel(
    Function<Box, CostSource> source, SparseSeeds seeds, @Nullable Box surveyed) {
  private static final Box FIRST_VOXEL = new Box(0, 0, 0, 1, 1, 1);

  // The appearance model learns from so many regions of these sizes, which need little memory.
  private static final int MOST_EXAMPLES = 24;
  private static final Grid EXAMPLE = new Grid(512, 512);
  private static final Grid EXAMPLE_IN_VOLUME = new Grid(128, 128, 16, Spacing.PIXELS);

  private TileModel(Function<Box, CostSource> source, SparseSeeds seeds) {
    this(source, seeds, null);
  }

  /**
   * A recipe, with the strokes that it has on regions of this file. Colours and clusters mean what
   * they did on the first of these.
   */
  public static TileModel of(Recipe recipe, RegionFile image) {
    CostSource source = forTiles(recipe.source(), recipe.painted().examples());
    SparseSeeds seeds = new SparseSeeds(image.grid(), recipe.labels());
    Box first = null;
    for (PaintedImage painted : regionsOf(recipe, image.path(), image.frame())) {
      Box region = requireNonNull(painted.image().choice().region());
      if (!painted.marks().isEmpty()) {
        throw new InputException(
            "the region "
                + region.describe()
                + " has a box or a kept object, which cannot be applied to the whole image; remove it");
      }
      seeds.add(region, painted.seeds().unpack());
      first = first == null ? region : first;
    }
    return new TileModel(window -> source, seeds, first);
  }

  /**
   * Whether a recipe was made on regions of this image. It is then applied by tiles, even where the
   * image would fit.
   */
  public static boolean isFromRegionsOf(Recipe recipe, Path image, int frame) {
    return !regionsOf(recipe, image, frame).isEmpty();
  }

  private static List<PaintedImage> regionsOf(Recipe recipe, Path image, int frame) {
    return recipe.painted().all().stream()
        .filter(
            painted -> {
              ImageLink link = painted.image();
              return link.choice().region() != null
                  && link.choice().frame() == frame
                  && UserFiles.isSameFile(link.path(), image);
            })
        .toList();
  }

  /** A source that needs neither seeds nor a file. */
  public static TileModel of(List<Label> labels, CostSource source, RegionFile image) {
    return new TileModel(window -> source, new SparseSeeds(image.grid(), labels));
  }

  /** A model that learns from the regions where an image's own seeds lie. */
  public static TileModel ofSeeds(SeedModel model, SparseSeeds seeds, RegionFile image) {
    List<Example> examples =
        seeds
            .paintedBoxes(image.grid().isVolume() ? EXAMPLE_IN_VOLUME : EXAMPLE, MOST_EXAMPLES)
            .stream()
            .map(
                box ->
                    new Example(
                        box,
                        image.frame(),
                        () -> image.read(box),
                        new PackedLabels(seeds.in(box)),
                        Marks.NONE))
            .toList();
    CostSource source = forTiles(model, Examples.of(examples));
    return new TileModel(window -> source, seeds);
  }

  /** Another tool's costs or probabilities. */
  public static TileModel ofStack(
      Function<Box, Image> planes, boolean probabilities, RegionFile image) {
    int labels = planes.apply(FIRST_VOXEL).channelCount();
    return new TileModel(
        window -> new StackSource(planes.apply(window), probabilities),
        new SparseSeeds(image.grid(), Label.numbered(labels)));
  }

  /** The source of some window, which has the kind and the settings of all. */
  public CostSource anySource() {
    return source.apply(FIRST_VOXEL);
  }

  public static void requireGeneral(CostSource source) {
    if (source.marksSingleThings()) {
      throw new NotTileable(
          "the "
              + source.modelName().orElseThrow()
              + " model needs the whole image; --model appearance does not");
    }
  }

  private static CostSource forTiles(CostSource source, Examples examples) {
    requireGeneral(source);
    return source.forOtherImages(examples);
  }
}
