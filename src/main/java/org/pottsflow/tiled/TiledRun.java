package org.pottsflow.tiled;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.pottsflow.cost.CostRequest;
import org.pottsflow.cost.CostSource;
import org.pottsflow.cost.ImageCache;
import org.pottsflow.cost.TileNeeds;
import org.pottsflow.cost.WholeImage;
import org.pottsflow.image.Box;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.TooLargeException;
import org.pottsflow.io.FileGroup;
import org.pottsflow.io.ScratchFile;
import org.pottsflow.io.export.Export;
import org.pottsflow.io.export.TiledExports;
import org.pottsflow.io.image.ImageChoice;
import org.pottsflow.io.image.RegionFile;
import org.pottsflow.parallel.Workers;
import org.pottsflow.potts.PottsSolver;
import org.pottsflow.potts.WarmUp;
import org.pottsflow.segmentation.Settings;
import org.pottsflow.segmentation.measure.ObjectSettings;

/**
 * One image that is segmented by tiles, and the files that are open for it. Its exports appear
 * together, or not at all.
 */
public final class TiledRun implements AutoCloseable {
  private static final int CORNER_SIDE = 16;

  private final Map<Export, Path> targets;
  private final ScratchFile scratch;
  private final List<RegionFile> files = new ArrayList<>();
  private final RegionFile image;

  /**
   * Opens an image.
   *
   * @throws NotTileable if it cannot be read by region, or a target cannot be written by tiles
   */
  public TiledRun(Path file, ImageChoice choice, Map<Export, Path> targets) {

    requireRegions(file);
    TiledExports.obstacle(targets)
        .ifPresent(
            reason -> {
              throw new NotTileable(reason);
            });
    this.targets = targets;
    scratch = new ScratchFile(requireNonNull(targets.get(Export.LABELS)));
    try {
      image = open(file, choice);
    } catch (RuntimeException failure) {
      scratch.close();
      throw failure;
    }
  }

  /**
   * Does a job in memory, or by tiles if that fails for want of memory. Most such failures come
   * before any work.
   */
  public static void ifTooLarge(Runnable inMemory, Runnable byTiles) {
    String shortage;
    try {
      inMemory.run();
      return;
    } catch (RuntimeException | OutOfMemoryError failure) {
      if (!TooLargeException.caused(failure)) {
        throw failure;
      }
      shortage =
          failure instanceof OutOfMemoryError
              ? "the image does not fit in memory"
              : String.valueOf(failure.getMessage());
    }
    try {
      byTiles.run();
    } catch (NotTileable obstacle) {
      throw obstacle.after(shortage);
    }
  }

  private static void requireRegions(Path file) {
    if (!RegionFile.canRead(file)) {
      throw new NotTileable(
          file.getFileName() + " would have to be a TIFF or BigTIFF that is stored upright");
    }
  }

  public RegionFile image() {
    return image;
  }

  /** Opens a further file for as long as the run. */
  public RegionFile open(Path file, ImageChoice choice) {
    requireRegions(file);
    RegionFile opened = new RegionFile(file, choice, scratch);
    files.add(opened);
    return opened;
  }

  /**
   * Solves, with tiles that fit in so many bytes of memory, and adds the exports to a group of
   * files.
   */
  public TiledResult write(
      TileModel model,
      Settings settings,
      ObjectSettings objects,
      FileGroup group,
      TileProgress listener,
      BooleanSupplier cancelled,
      long memory) {
    Grid grid = image.grid();
    Box cornerBox = new Box(0, 0, 0, CORNER_SIDE, CORNER_SIDE, 2).intersection(Box.of(grid));
    Image corner = image.read(cornerBox);
    CostSource source = model.anySource();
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
              .orElseThrow(() -> new NotTileable("its costs need the whole image"));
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

      TiledExports exports = new TiledExports(group, targets, grid, corner, plan.chunk());
      ChunkStore slots = new ChunkStore(scratch, grid, plan.chunk());
      List<String> warnings =
          targets.keySet().stream().flatMap(export -> export.warning(corner).stream()).toList();
      TiledResult result =
          new TileSolver(image, whole, model, settings, plan, workers)
              .solveAll(slots, exports, progress)
              .result(source, warnings);
      new TiledObjects(image, scratch, plan, slots, result.labels(), settings.costs(), progress)
          .write(objects, corner.channelCount(), exports);
      exports.finish();
      return result;
    }
  }

  @Override
  public void close() {
    files.forEach(RegionFile::close);
    scratch.close();
  }
}
