package org.pottsflow.tiled;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pottsflow.cost.CostRequest;
import org.pottsflow.cost.ImageCache;
import org.pottsflow.cost.TileNeeds;
import org.pottsflow.cost.WholeImage;
import org.pottsflow.image.Box;
import org.pottsflow.image.Image;
import org.pottsflow.io.FileGroup;
import org.pottsflow.io.ScratchFile;
import org.pottsflow.io.export.Export;
import org.pottsflow.io.export.ExportContext;
import org.pottsflow.io.export.TiledExports;
import org.pottsflow.io.image.CostPlanes;
import org.pottsflow.io.image.ImageSource;
import org.pottsflow.notice.Notice;
import org.pottsflow.notice.Remedy;
import org.pottsflow.parallel.Workers;
import org.pottsflow.potts.PottsSolver;
import org.pottsflow.potts.WarmUp;
import org.pottsflow.segmentation.Settings;

/** One image that is segmented by tiles, and its scratch file. */
public final class TiledRun implements AutoCloseable {
  private static final int CORNER_SIDE = 16;

  /**
   * The front end that the run works for.
   *
   * @param memory the bytes that a tile may take
   */
  public record Control(TileProgress listener, BooleanSupplier cancelled, long memory) {}

  private final Map<Export, Path> targets;
  private final ExportContext context;
  private final @Nullable SharedTiles shared;
  private final ScratchFile scratch;
  private final ImageSource image;

  /**
   * A run on all of an image. Throws {@link NotTileable} if that cannot be read by region, or a
   * target written by tiles.
   *
   * @param shared where other jobs solve some of the tiles, or null
   */
  public TiledRun(
      ImageSource image,
      Map<Export, Path> targets,
      ExportContext context,
      @Nullable SharedTiles shared) {
    if (!image.header().readsRegions()) {
      throw withoutRegions(image.path());
    }
    Optional<Notice> obstacle = TiledExports.obstacle(targets);
    if (obstacle.isPresent()) {
      throw new NotTileable(obstacle.get());
    }
    if (shared != null && targets.containsKey(Export.SOFT)) {
      throw new NotTileable(
          Notice.of("shards keep no soft labels", Remedy.LEAVE_OUT, Export.SOFT.key()));
    }
    this.targets = targets;
    this.context = context;
    this.shared = shared;
    scratch = new ScratchFile(requireNonNull(targets.get(Export.LABELS)));
    this.image = image.with(image.choice().withRegion(null)).withScratch(scratch);
  }

  private static NotTileable withoutRegions(Path file) {
    return new NotTileable(
        Notice.of(
            file.getFileName()
                + " would have to be a TIFF or BigTIFF that is stored upright, an OME-Zarr or a DICOM slide"));
  }

  public ImageSource image() {
    return image;
  }

  public boolean isShared() {
    return shared != null;
  }

  /** Any region of a file of costs for the image, for as long as the run. */
  public Function<Box, Image> planes(Path file, Consumer<Notice> warn) {
    return CostPlanes.byRegion(file, image.grid(), scratch, warn)
        .orElseThrow(() -> withoutRegions(file));
  }

  /**
   * Solves those of this job's shared tiles that are still missing, and returns how many they were.
   */
  public int solveShare(TileModel model, Control control) {
    SharedTiles others = requireNonNull(shared);
    try (Pass pass = new Pass(model, control)) {
      List<Box> missing = others.missing(pass.plan);
      pass.progress.forEach(
          TileProgress.Stage.SEGMENTING,
          missing,
          tile ->
              others.add(tile, pass.solver.solve(image, pass.plan, tile, (shares, labels) -> {})));
      return missing.size();
    }
  }

  /**
   * Solves, or takes the shared tiles, and adds the exports to a group of files. The table of
   * labels holds the {@code earlier} warnings, and those of the solve.
   */
  public TiledResult write(
      TileModel model, List<Notice> earlier, FileGroup group, Control control) {
    try (Pass pass = new Pass(model, control)) {
      TilePlan plan = pass.plan;
      TiledExports exports =
          new TiledExports(group, targets, context, image.target(), plan.chunk());
      ChunkStore slots = new ChunkStore(scratch, plan.grid(), plan.chunk());
      TileTally tally = new TileTally(slots);
      pass.progress.forEach(
          shared == null ? TileProgress.Stage.SEGMENTING : TileProgress.Stage.GATHERING,
          plan.tiles(),
          tile ->
              tally.add(
                  tile,
                  shared == null
                      ? pass.solver.solve(image, plan, tile, softLabels(exports, plan, tile))
                      : shared.read(tile, plan)));
      TiledResult result =
          tally.result(
              plan,
              model.recipe(),
              targets.entrySet().stream()
                  .flatMap(
                      target ->
                          target
                              .getKey()
                              .warnings(
                                  target.getValue(),
                                  pass.corner,
                                  plan.grid(),
                                  image.header().placement())
                              .stream())
                  .toList());
      int background = model.recipe().background();
      exports.beginLists(
          pass.corner,
          result.labels().stream().filter(label -> label.id() != background).toList(),
          Stream.concat(earlier.stream(), result.warnings().stream()).toList());
      new TiledObjects(
              image,
              new TiledLabels(scratch, plan, slots, result.labels(), background, pass.progress),
              model)
          .write(pass.corner, exports);
      exports.finish();
      return result;
    }
  }

  private static TileSolver.SoftLabels softLabels(TiledExports exports, TilePlan plan, Box tile) {
    return (shares, labels) ->
        exports.addSoft(
            tile,
            () ->
                Image.of(
                    tile.grid(plan.grid().spacing()),
                    Float.SIZE,
                    Arrays.stream(shares.get())
                        .map(u -> plan.window(tile).copy(u, tile, new float[tile.size()]))
                        .toArray(float[][]::new)),
            labels);
  }

  /** What solving and writing both need. */
  private final class Pass implements AutoCloseable {
    private final Box cornerBox =
        new Box(0, 0, 0, CORNER_SIDE, CORNER_SIDE, 2).intersection(Box.of(image.grid()));
    private final Image corner = image.read(cornerBox);
    private final Workers workers;
    private final TileProgress progress;
    private final TilePlan plan;
    private final TileSolver solver;

    Pass(TileModel model, Control control) {
      if (!model.recipe().objects().counting().inside().isEmpty()) {
        throw new NotTileable(
            Notice.of(
                "objects that lie in others need the whole image", Remedy.LEAVE_OUT, "inside"));
      }
      Workers pool = new Workers(model.recipe().settings().solver().threads(), control.cancelled);
      workers = pool;
      progress =
          (stage, done, steps) -> {
            pool.checkCancelled();
            control.listener.at(stage, done, steps);
          };
      WholeImage whole =
          new FileSurvey(
              image, requireNonNullElse(model.surveyed(), Box.of(image.grid())), corner, progress);
      solver = new TileSolver(whole, model, workers);
      WarmUp.start(image.grid());
      try {
        Supplier<TilePlan> own =
            () ->
                plan(
                    model,
                    new CostRequest(
                        new ImageCache(corner, whole),
                        model.seeds().in(cornerBox),
                        model.recipe().settings().costs(),
                        pool),
                    control.memory);
        plan = shared == null ? own.get() : shared.plan(image.grid(), own);
      } catch (RuntimeException | OutOfMemoryError failure) {
        pool.close();
        throw failure;
      }
    }

    @Override
    public void close() {
      workers.close();
    }
  }

  private TilePlan plan(TileModel model, CostRequest corner, long memory) {
    Settings settings = model.recipe().settings();
    int labels = Math.max(2, model.seeds().labels().size());
    TileNeeds needs =
        model
            .recipe()
            .source()
            .tileNeeds(corner)
            .orElseThrow(() -> new NotTileable(Notice.of("its costs need the whole image")));
    // Beside the channels: the seeds, and the labels as bytes and as whole numbers.
    double perVoxel =
        Float.BYTES
                * (image.header().channels() + (targets.containsKey(Export.SOFT) ? 2 * labels : 0))
            + 8;
    return TilePlan.of(
        image.grid(),
        needs,
        settings.costs().mu(),
        window ->
            (long)
                (perVoxel * window.voxels()
                    + Math.max(
                        PottsSolver.bytesNeeded(window, labels, settings.solver())
                            + needs.bytesPerVoxel() * window.voxels(),
                        TiledObjects.bytesPerVoxel(model.recipe().objects()) * window.voxels())),
        memory);
  }

  @Override
  public void close() {
    scratch.close();
  }
}
