package org.pottsflow.io;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;

/**
 * Writes a file so that its path always holds either the whole earlier file or the whole new one.
 * Every failure is an {@link org.pottsflow.image.InputException} that names the file and the cause.
 */
public final class AtomicFile {
  /** The bytes of a file. The stream is buffered, and may be closed or left open. */
  @FunctionalInterface
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private AtomicFile() {}

  public static void write(Path path, Content content) {
    try (FileGroup group = new FileGroup()) {
      group.add(path, content);
      group.commit();
    }
  }

  /** Refuses a path that {@link #write} would refuse, and changes nothing. */
  public static void requireWritable(Path path) {
    try (FileGroup group = new FileGroup()) {
      group.probe(path);
    }
  }
}
