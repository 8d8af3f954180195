package org.pottsflow.io.export;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pottsflow.io.FileNames;

/** One picture for each time point, as an ImageJ hyperstack. */
final class TiffSeries implements FrameEncoder {
  private final Path file;
  private final int frames;
  private final Function<ExportSource, Picture> pictures;
  private final OutputStream out;
  private int bits;
  private @Nullable TiffEncoder encoder;

  TiffSeries(Path file, int frames, Function<ExportSource, Picture> pictures, OutputStream out) {
    this.file = file;
    this.frames = frames;
    this.pictures = pictures;
    this.out = out;
  }

  @Override
  public void add(ExportSource frame) throws IOException {
    Picture picture = pictures.apply(frame);
    if (encoder == null) {
      TiffEncoder.check(
          file, picture.grid(), (long) frames * picture.channels() * picture.samples().bytes());
      bits = picture.samples().bits();
      encoder =
          new TiffEncoder(
              picture.withLegend(
                  ImageJTags.interval(frame.image().metadata().acquisition().timing())
                      + picture.legend()),
              frames);
      encoder.writeStart(out);
    } else if (picture.samples().bits() != bits) {
      throw FileNames.refusal(file, "the values of its time points do not fit one kind of TIFF");
    }
    picture.writeSamples(out);
  }

  @Override
  public void finish() throws IOException {
    requireNonNull(encoder).writeEnd(out);
  }
}
