package org.pottsflow.gui.dialog;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javafx.scene.image.WritableImage;
import org.pottsflow.cost.appearance.AppearanceModel;
import org.pottsflow.cost.seeds.CoarseCosts;
import org.pottsflow.image.Box;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.Spacing;
import org.pottsflow.io.image.ImageChoice;
import org.pottsflow.io.image.ImageHeader;
import org.pottsflow.io.image.RegionFile;
import org.pottsflow.render.Display;
import org.pottsflow.render.OverlayRenderer;
import org.pottsflow.render.Viewport;
import org.pottsflow.segmentation.CostSources;
import org.pottsflow.segmentation.MemoryBudget;

/**
 * A small picture of one slice of a file that is too large for the memory.
 *
 * @param grid that of the whole file
 * @param sizes the sizes of region that fit in the memory, the smallest first
 */
public record Overview(
    Path file, int frame, Grid grid, int slice, WritableImage picture, List<Grid> sizes) {
  static final int SIDE = 480;

  private static final List<Grid> FLAT_SIZES =
      Stream.of(512, 1024, 2048, 4096).map(side -> new Grid(side, side)).toList();
  private static final List<Grid> VOLUME_SIZES =
      Stream.of(128, 256, 512).map(side -> new Grid(side, side, side / 8, Spacing.PIXELS)).toList();

  /** Whether the window can open a file only by region. */
  public static boolean isNeeded(Path file, ImageHeader header) {
    Grid grid = header.grid();
    return (grid.voxels() > Grid.MAX_SIZE
            || !MemoryBudget.fits(
                grid,
                header.channels(),
                2,
                CostSources.DEFAULT.bytesNeeded(grid, header.channels(), 2)))
        && RegionFile.canRead(file);
  }

  /** Reads the whole slice, so keep it off the JavaFX thread. */
  public static Overview read(Path file, int frame, int slice) {
    try (RegionFile open = new RegionFile(file, ImageChoice.FIRST.withFrame(frame), null)) {
      Image image = open.overview(slice, 2 * SIDE);
      Viewport view =
          Viewport.fit(
              image.grid(),
              0,
              Math.min(SIDE, Math.max(1, SIDE * image.grid().width() / image.grid().height())),
              Math.min(SIDE, Math.max(1, SIDE * image.grid().height() / image.grid().width())));
      WritableImage picture = new WritableImage(view.width(), view.height());
      picture
          .getPixelWriter()
          .setPixels(
              0,
              0,
              view.width(),
              view.height(),
              javafx.scene.image.PixelFormat.getIntArgbPreInstance(),
              new OverlayRenderer(image).render(view, Display.of(image)),
              0,
              view.width());
      return new Overview(
          file, frame, open.grid(), slice, picture, sizes(open.grid(), image.channelCount()));
    }
  }

  /**
   * Thin structures make the appearance model work on single voxels, so a region needs room for
   * that. Over half of the memory stays free for tiles.
   */
  private static List<Grid> sizes(Grid whole, int channels) {
    long bytesOfVoxel =
        3 * CoarseCosts.bytesOfBlock(channels, 2, new AppearanceModel().workingFields(channels, 2));
    List<Grid> all =
        (whole.isVolume() ? VOLUME_SIZES : FLAT_SIZES)
            .stream()
                .map(size -> Box.around(0, 0, 0, size, whole).grid(whole.spacing()))
                .distinct()
                .toList();
    return all.stream()
        .filter(
            size ->
                size.equals(all.get(0))
                    || MemoryBudget.fits(size, channels, 2, bytesOfVoxel * size.size()))
        .toList();
  }
}
