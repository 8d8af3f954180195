package org.pottsflow.io.export.picture;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.pottsflow.image.Timing;
import org.pottsflow.io.FileGroup;
import org.pottsflow.io.StagedOutput;

/** A file that takes the picture of each time point in turn. */
public interface PictureFile {
  void add(Picture frame);

  void finish();

  /** Writes a header, and returns the stream for the samples. */
  interface Header {
    OutputStream begin(OutputStream file) throws IOException;
  }

  /** A PNG or a TIFF. */
  static PictureFile of(FileGroup group, Path path, int frames, Timing timing) {
    StagedOutput output = group.begin(path);
    return frames > 1
        ? new TiffSeries(output, path, frames, timing)
        : new PictureFile() {
          @Override
          public void add(Picture frame) {
            output.write(frame.encodedFor(path));
          }

          @Override
          public void finish() {
            output.finish();
          }
        };
  }

  /** A header, and then all the samples. */
  static PictureFile ofSamples(StagedOutput output, Header header) {
    List<OutputStream> stream = new ArrayList<>();
    output.write(out -> stream.add(header.begin(out)));
    return new PictureFile() {
      @Override
      public void add(Picture frame) {
        output.write(out -> frame.writeSamples(stream.get(0)));
      }

      @Override
      public void finish() {
        output.write(out -> stream.get(0).close());
        output.finish();
      }
    };
  }
}
