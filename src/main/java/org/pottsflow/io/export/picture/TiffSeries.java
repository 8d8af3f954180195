package org.pottsflow.io.export.picture;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.pottsflow.image.Timing;
import org.pottsflow.io.StagedOutput;

/** One picture for each time point, as an ImageJ hyperstack. */
final class TiffSeries implements PictureFile {
  private final StagedOutput output;
  private final Path file;
  private final int frames;
  private final Timing timing;
  private @Nullable TiffEncoder encoder;

  TiffSeries(StagedOutput output, Path file, int frames, Timing timing) {
    this.output = output;
    this.file = file;
    this.frames = frames;
    this.timing = timing;
  }

  @Override
  public void add(Picture picture) {
    if (encoder == null) {
      TiffEncoder.check(
          file, picture.grid(), (long) frames * picture.channels() * picture.samples().bytes());
      encoder =
          new TiffEncoder(
              picture.withLegend(ImageJTags.interval(timing) + picture.legend()), frames);
      output.write(encoder::writeStart);
    }
    output.write(picture::writeSamples);
  }

  @Override
  public void finish() {
    output.write(requireNonNull(encoder)::writeEnd);
    output.finish();
  }
}
