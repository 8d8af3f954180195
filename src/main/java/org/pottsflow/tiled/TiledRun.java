package org.pottsflow.tiled;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.pottsflow.cost.CostRequest;
import org.pottsflow.cost.CostSource;
import org.pottsflow.cost.ImageCache;
import org.pottsflow.cost.TileNeeds;
import org.pottsflow.cost.WholeImage;
import org.pottsflow.image.Box;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.io.FileGroup;
import org.pottsflow.io.ScratchFile;
import org.pottsflow.io.export.Export;
import org.pottsflow.io.export.TiledExports;
import org.pottsflow.io.image.CostPlanes;
import org.pottsflow.io.image.ImageSource;
import org.pottsflow.notice.Notice;
import org.pottsflow.notice.Remedy;
import org.pottsflow.parallel.Workers;
import org.pottsflow.potts.PottsSolver;
import org.pottsflow.potts.WarmUp;
import org.pottsflow.segmentation.Settings;
import org.pottsflow.segmentation.measure.ObjectSettings;

/** One image that is segmented by tiles, and its scratch file. */
public final class TiledRun implements AutoCloseable {
  private static final int CORNER_SIDE = 16;

  private final Map<Export, Path> targets;
  private final ScratchFile scratch;
  private final ImageSource image;

  /**
   * Throws {@link NotTileable} if the image cannot be read by region, or a target written by tiles.
   */
  public TiledRun(ImageSource image, Map<Export, Path> targets) {
    if (!image.header().readsRegions()) {
      throw withoutRegions(image.path());
    }
    Optional<Notice> obstacle = TiledExports.obstacle(targets);
    if (obstacle.isPresent()) {
      throw new NotTileable(obstacle.get());
    }
    this.targets = targets;
    scratch = new ScratchFile(requireNonNull(targets.get(Export.LABELS)));
    this.image = image.withScratch(scratch);
  }

  private static NotTileable withoutRegions(Path file) {
    return new NotTileable(
        Notice.of(
            file.getFileName() + " would have to be a TIFF or BigTIFF that is stored upright"));
  }

  public ImageSource image() {
    return image;
  }

  /** Any region of a file of costs for the image, for as long as the run. */
  public Function<Box, Image> planes(Path file, Consumer<Notice> warn) {
    return CostPlanes.byRegion(file, image.grid(), scratch, warn)
        .orElseThrow(() -> withoutRegions(file));
  }

  /**
   * Solves, with tiles that fit in so many bytes of memory, and adds the exports to a group of
   * files. The table of labels holds the {@code earlier} warnings, and those of the solve.
   */
  public TiledResult write(
      TileModel model,
      List<Notice> earlier,
      FileGroup group,
      TileProgress listener,
      BooleanSupplier cancelled,
      long memory) {
    Grid grid = image.grid();
    Box cornerBox = new Box(0, 0, 0, CORNER_SIDE, CORNER_SIDE, 2).intersection(Box.of(grid));
    Image corner = image.read(cornerBox);
    CostSource source = model.recipe().source();
    Settings settings = model.recipe().settings();
    ObjectSettings objects = model.recipe().objects();
    if (!objects.counting().inside().isEmpty()) {
      throw new NotTileable(
          Notice.of("objects that lie in others need the whole image", Remedy.LEAVE_OUT, "inside"));
    }
    try (Workers workers = new Workers(settings.solver().threads(), cancelled)) {
      TileProgress progress =
          (stage, done, steps) -> {
            workers.checkCancelled();
            listener.at(stage, done, steps);
          };
      WholeImage whole =
          new FileSurvey(
              image, requireNonNullElse(model.surveyed(), Box.of(grid)), corner, progress);
      int labels = Math.max(2, model.seeds().labels().size());
      WarmUp.start(grid);
      TileNeeds needs =
          source
              .tileNeeds(
                  new CostRequest(
                      new ImageCache(corner, whole),
                      model.seeds().in(cornerBox),
                      settings.costs(),
                      workers))
              .orElseThrow(() -> new NotTileable(Notice.of("its costs need the whole image")));
      // Beside the channels: the seeds, and the labels as bytes and as whole numbers.
      double perVoxel =
          Float.BYTES
                  * (corner.channelCount() + (targets.containsKey(Export.SOFT) ? 2 * labels : 0))
              + 8;
      TilePlan plan =
          TilePlan.of(
              grid,
              needs,
              settings.costs().mu(),
              window ->
                  (long)
                      (perVoxel * window.voxels()
                          + Math.max(
                              PottsSolver.bytesNeeded(window, labels, settings.solver())
                                  + needs.bytesPerVoxel() * window.voxels(),
                              TiledObjects.bytesPerVoxel(objects) * window.voxels())),
              memory);

      TiledExports exports = new TiledExports(group, targets, grid, plan.chunk());
      ChunkStore slots = new ChunkStore(scratch, grid, plan.chunk());
      List<Notice> warnings =
          targets.keySet().stream().flatMap(export -> export.warning(corner).stream()).toList();
      TiledResult result =
          new TileSolver(image, whole, model, plan, workers)
              .solveAll(slots, exports, progress)
              .result(warnings);
      exports.beginTables(
          corner, Stream.concat(earlier.stream(), result.warnings().stream()).toList());
      new TiledObjects(image, scratch, plan, slots, result.labels(), settings.costs(), progress)
          .write(objects, corner, exports);
      exports.finish();
      return result;
    }
  }

  @Override
  public void close() {

    scratch.close();
  }
}
