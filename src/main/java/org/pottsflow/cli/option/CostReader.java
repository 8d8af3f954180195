package org.pottsflow.cli.option;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pottsflow.cost.pixel.StackSource;
import org.pottsflow.image.Box;
import org.pottsflow.image.Image;
import org.pottsflow.image.ImportedSeeds;
import org.pottsflow.image.InputException;
import org.pottsflow.image.LabelKey;
import org.pottsflow.image.Refusal;
import org.pottsflow.io.image.CostPlanes;
import org.pottsflow.io.image.ImageLink;
import org.pottsflow.io.image.ImageSource;
import org.pottsflow.io.image.TargetImage;
import org.pottsflow.io.seeds.FolderIds;
import org.pottsflow.io.seeds.ImportedResult;
import org.pottsflow.io.seeds.ResultFile;
import org.pottsflow.io.seeds.SeedFile;
import org.pottsflow.io.seeds.SeedRequest;
import org.pottsflow.io.seeds.SparseSeeds;
import org.pottsflow.notice.Notice;
import org.pottsflow.run.RecipeSource;
import org.pottsflow.segmentation.MemoryBudget;
import org.pottsflow.tiled.NotTileable;
import org.pottsflow.tiled.TileModel;
import org.pottsflow.tiled.TiledRun;
import org.pottsflow.work.CostFile;
import org.pottsflow.work.ExampleCache;
import org.pottsflow.work.Finishing;
import org.pottsflow.work.Page;
import org.pottsflow.work.Recipe;

/** Reads each image's own file of seeds, of costs or of a finished segmentation into a recipe. */
public final class CostReader implements RecipeSource {
  private static final Box PROBE = new Box(0, 0, 0, 256, 256, 1);

  private final CostOptions costs;
  private final Recipe base;
  private final Function<ImageSource, Path> files;
  private final @Nullable FolderIds ids;
  private final Consumer<Recipe> check;
  private final ExampleCache examples = new ExampleCache();

  /**
   * A reader of the file that {@code files} gives for each image.
   *
   * @param base gives the settings, and the model for seeds
   * @param ids gives seeds the ids that they have in other files; null for a file by itself
   * @param check refuses a recipe that the command's flags do not fit
   */
  public CostReader(
      CostOptions costs,
      Recipe base,
      Function<ImageSource, Path> files,
      @Nullable FolderIds ids,
      Consumer<Recipe> check) {
    this.costs = costs;
    this.base = base.withSource(costs.model().orElse(base.costs().model()));
    this.files = files;
    this.ids = ids;
    this.check = check;
  }

  /** A reader of the one file that the flags name. */
  public static CostReader ofFlags(CostOptions costs, Recipe base, Consumer<Recipe> check) {
    return new CostReader(costs, base, image -> costs.path().orElseThrow(), null, check);
  }

  @Override
  public ExampleCache examples() {
    return examples;
  }

  @Override
  public Recipe recipeFor(ImageSource image, boolean allFrames, Consumer<Notice> warn) {
    Path file = files.apply(image);
    image.requireRoomFor(2);
    Recipe recipe =
        costs.namesSegmentation()
            ? withSegmentation(file, image, allFrames, warn)
            : costs.seeds().isPresent()
                ? withSeeds(file, image, allFrames, warn)
                : withPlanes(file, image, warn);
    check.accept(recipe);
    return recipe;
  }

  private Recipe withSeeds(Path file, ImageSource image, boolean allFrames, Consumer<Notice> warn) {
    SeriesSeeds series = new SeriesSeeds(file, image, costs.unlabelled());
    FolderIds numbering = ids == null && allFrames ? new FolderIds(series::survey) : ids;
    UnaryOperator<ImportedSeeds> renumber =
        numbering == null ? UnaryOperator.identity() : numbering::renumber;
    if (allFrames && image.header().frames() > 1) {
      return series.addTo(base, renumber, warn);
    }
    ImportedSeeds found =
        renumber.apply(
            new SeedFile(file).read(SeedRequest.of(image.read(), costs.unlabelled(), warn)));
    requireTwo(file, found.map().usedLabels().size(), found.key());
    return base.withSeeds(image, found.map()).withUsualBackground(found.zeroId());
  }

  private Recipe withSegmentation(
      Path file, ImageSource image, boolean allFrames, Consumer<Notice> warn) {
    Map<Integer, ImportedResult> byFrame =
        new ResultFile(file).read(image, allFrames, costs.namesInstances(), warn);
    Map<Page, ImportedResult> byPage = new LinkedHashMap<>();
    byFrame.forEach((frame, result) -> byPage.put(base.pageOn(image.atFrame(frame)), result));
    Recipe recipe = Refusal.naming(file, () -> Finishing.withSegmentations(base, byPage));
    for (int frame : costs.fillsBetween() ? byFrame.keySet() : Set.<Integer>of()) {
      recipe =
          Finishing.filledBetween(
              recipe, image.atFrame(frame), notice -> warn.accept(notice.about(file)));
    }
    return recipe;
  }

  private Recipe withPlanes(Path file, ImageSource image, Consumer<Notice> warn) {
    Image planes = CostPlanes.read(file, TargetImage.of(image.read()), warn);
    warnOfProbabilities(file, planes, warn);
    StackSource source = new StackSource(planes, costs.probabilities());
    return base.withNumbered(planes.channelCount(), source)
        .withCosts(base.costs().withFile(new CostFile(ImageLink.unread(file), source)));
  }

  @Override
  public TileModel tilesFor(TiledRun run, Consumer<Notice> warn) {
    ImageSource image = run.image();
    Path file = files.apply(image);
    if (costs.namesSegmentation()) {
      throw new NotTileable(Notice.of("a finished segmentation is read as a whole"));
    }
    TileModel model;
    if (costs.seeds().isPresent()) {
      TileModel.requireGeneral(base.source());
      SparseSeeds found =
          SparseSeeds.read(
              file,
              withoutPixels(image, warn),
              ids == null ? UnaryOperator.identity() : ids::renumber);
      requireTwo(file, found.labels().size(), LabelKey.VALUE);
      model = TileModel.ofSeeds(base.withUsualBackground(found.zeroId()), found, image);
    } else {
      Function<Box, Image> planes = run.planes(file, warn);
      warnOfProbabilities(file, planes.apply(Box.of(image.grid()).intersection(PROBE)), warn);
      model = TileModel.ofStack(base, planes, costs.probabilities(), image.grid());
    }
    check.accept(model.recipe());
    return model;
  }

  /** An image's seeds as its file numbers them, for {@link FolderIds}. */
  public Stream<ImportedSeeds> survey(ImageSource image, boolean allFrames) {
    Path file = files.apply(image);
    if (allFrames && image.header().frames() > 1) {
      image.requireRoomFor(2);
      return new SeriesSeeds(file, image, costs.unlabelled()).survey();
    }
    return Stream.of(
        new SeedFile(file)
            .read(
                MemoryBudget.fits(image.grid(), image.header().channels(), 2, 0)
                    ? SeedRequest.of(image.read(), costs.unlabelled(), warning -> {})
                    : withoutPixels(image, warning -> {})));
  }

  /** How to read the seeds of an image that does not fit in memory. */
  private SeedRequest withoutPixels(ImageSource image, Consumer<Notice> warn) {
    return new SeedRequest(image.target(), null, costs.unlabelled(), warn);
  }

  private static void requireTwo(Path file, int painted, LabelKey key) {
    if (painted < 2) {
      throw new InputException(
          file
              + ": seeds need at least two labels, but have "
              + painted
              + (key == LabelKey.VALUE
                  ? "; if 0 is a label too, name the values that mean no seed with --unlabelled"
                  : ""));
    }
  }

  private void warnOfProbabilities(Path file, Image planes, Consumer<Notice> warn) {
    if (!costs.probabilities() && StackSource.looksLikeProbabilities(planes)) {
      warn.accept(
          Notice.of(
                  "its planes have the same sum everywhere, as probabilities do, but they are read"
                      + " as costs; add --probabilities if high values should attract a label")
              .about(file));
    }
  }
}
