package org.pottsflow.gui.dialog;

import java.util.List;
import java.util.stream.Stream;
import javafx.scene.image.WritableImage;
import org.pottsflow.cost.appearance.AppearanceModel;
import org.pottsflow.cost.seeds.CoarseCosts;
import org.pottsflow.image.Box;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.Spacing;
import org.pottsflow.io.image.ImageHeader;
import org.pottsflow.io.image.ImageSource;
import org.pottsflow.render.Display;
import org.pottsflow.render.Viewport;
import org.pottsflow.segmentation.CostSources;
import org.pottsflow.segmentation.MemoryBudget;

/**
 * A small picture of one slice of a file that is too large for the memory.
 *
 * @param sizes the sizes of region that fit in the memory, the smallest first
 */
public record Overview(ImageSource source, int slice, WritableImage picture, List<Grid> sizes) {
  static final int SIDE = 480;

  private static final List<Grid> FLAT_SIZES =
      Stream.of(512, 1024, 2048, 4096).map(side -> new Grid(side, side)).toList();
  private static final List<Grid> VOLUME_SIZES =
      Stream.of(128, 256, 512).map(side -> new Grid(side, side, side / 8, Spacing.PIXELS)).toList();

  /** Whether the window can open a file only by region. */
  public static boolean isNeeded(ImageHeader header) {
    Grid grid = header.grid();
    return !MemoryBudget.fits(
            grid, header.channels(), 2, CostSources.DEFAULT.bytesNeeded(grid, header.channels(), 2))
        && header.readsRegions();
  }

  /** That of the whole file. */
  Grid grid() {
    return source.header().grid();
  }

  /** Reads the whole slice, so keep it off the JavaFX thread. */
  public static Overview read(ImageSource source, int slice) {
    Grid whole = source.header().grid();
    Image image =
        source.read(
            source.levelFor(2 * SIDE),
            source.choice().frame(),
            new Box(0, 0, slice, whole.width(), whole.height(), 1));
    Viewport view =
        Viewport.fit(
            image.grid(),
            0,
            Math.min(SIDE, Math.max(1, SIDE * image.grid().width() / image.grid().height())),
            Math.min(SIDE, Math.max(1, SIDE * image.grid().height() / image.grid().width())));
    return new Overview(
        source,
        slice,
        Pictures.of(image, view, Display.of(image)),
        sizes(whole, image.channelCount()));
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
