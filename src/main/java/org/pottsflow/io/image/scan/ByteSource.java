package org.pottsflow.io.image.scan;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.pottsflow.io.image.decode.FileBytes;
import org.pottsflow.io.image.decode.ReadErrors;

/** The bytes of a file from some offset on, which may be compressed with gzip. */
record ByteSource(FileBytes file, long offset, boolean gzip) {
  /** Deflate cannot shrink anything by more than this. */
  private static final int LARGEST_RATIO = 1032;

  /** Work on the bytes. */
  interface Task<T> {
    T run(InputStream bytes) throws IOException;
  }

  /** Refuses a file that is too short to hold so many bytes. */
  void require(double length) {
    if (length > (double) (file.size() - offset) * (gzip ? LARGEST_RATIO : 1)) {
      throw ReadErrors.truncated();
    }
  }

  <T> T read(Task<T> task) throws IOException {
    InputStream stored =
        new BufferedInputStream(file.stream(offset, file.size() - offset), 1 << 16) {
          // GZIPInputStream looks for a further member only where this is positive.
          @Override
          public synchronized int available() {
            return 1;
          }
        };
    try (InputStream bytes =
        gzip ? new BufferedInputStream(new GZIPInputStream(stored, 1 << 16), 1 << 16) : stored) {
      return task.run(bytes);
    } catch (EOFException e) {
      throw ReadErrors.truncated();
    } catch (ZipException e) {
      throw ReadErrors.damaged("it cannot be decompressed");
    }
  }
}
