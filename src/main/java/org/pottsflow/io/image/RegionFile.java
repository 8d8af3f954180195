package org.pottsflow.io.image;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pottsflow.image.Box;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.io.ScratchFile;
import org.pottsflow.io.image.decode.Decoder;
import org.pottsflow.io.image.decode.FileBytes;
import org.pottsflow.io.image.tiff.TiffDecoder;

/** An open TIFF that is read a region at a time. One thread at a time may use it. */
public final class RegionFile implements AutoCloseable {
  private final FileBytes bytes;
  private final Decoder decoder;
  private final ImageChoice choice;
  private final @Nullable ScratchFile scratch;

  /**
   * Opens a file that {@link #canRead}. {@code scratch}, if there is one, speeds up many regions of
   * a file in compressed strips.
   */
  public RegionFile(Path file, ImageChoice choice, @Nullable ScratchFile scratch) {
    this.choice = choice;
    this.scratch = scratch;
    bytes = FileBytes.open(file);
    try {
      decoder = bytes.run(TiffDecoder::new);
    } catch (RuntimeException failure) {
      bytes.close();
      throw failure;
    }
  }

  public static boolean canRead(Path file) {
    return ImageFiles.formatOf(file).equals(Optional.of(ImageFormat.TIFF))
        && ImageFiles.open(file, 0, Decoder::readsRegions);
  }

  public Path path() {
    return bytes.path();
  }

  /** The time point that is read, from 0. */
  public int frame() {
    return choice.frame();
  }

  public Grid grid() {
    Grid own = decoder.layout().upright();
    return choice.spacing() == null ? own : own.withSpacing(choice.spacing());
  }

  public Image read(Box region) {
    return read(region, 1);
  }

  private Image read(Box region, int step) {
    Image image =
        bytes.run(open -> new RegionDecoder(decoder, region, step, scratch).read(frame()));
    return choice.spacing() == null ? image : image.withSpacing(choice.spacing());
  }

  /** Evenly spread pixels of one slice, at most so many along each side. */
  public Image overview(int slice, int side) {
    Grid grid = grid();
    return read(
        new Box(0, 0, slice, grid.width(), grid.height(), 1),
        (Math.max(grid.width(), grid.height()) - 1) / side + 1);
  }

  /** The file as the costs of an image on a grid: for any region, one channel for each label. */
  public Function<Box, Image> planes(Grid image, Consumer<String> warn) {
    CostPlanes planes =
        bytes.run(
            open ->
                new CostPlanes(
                    decoder, image, scratch, warning -> warn.accept(path() + ": " + warning)));
    boolean[] kept = bytes.run(open -> planes.labelsAmongPlanes());
    return region -> bytes.run(open -> planes.read(region, kept));
  }

  @Override
  public void close() {
    bytes.close();
  }
}
