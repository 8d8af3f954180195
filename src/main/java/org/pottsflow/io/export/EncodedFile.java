package org.pottsflow.io.export;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.pottsflow.io.FileGroup;
import org.pottsflow.io.StagedOutput;

/** A file of a group with its encoder. A failure to write names the file. */
final class EncodedFile<E extends FrameEncoder> {
  interface Start<E> {
    E on(OutputStream out) throws IOException;
  }

  interface Step<E> {
    void run(E encoder) throws IOException;
  }

  private final StagedOutput output;
  private final E encoder;

  EncodedFile(FileGroup group, Path file, Start<E> start) {
    output = group.begin(file);
    List<E> made = new ArrayList<>();
    output.write(out -> made.add(start.on(out)));
    encoder = made.get(0);
  }

  void write(Step<E> step) {
    output.write(out -> step.run(encoder));
  }

  void finish() {
    write(FrameEncoder::finish);
    output.finish();
  }
}
