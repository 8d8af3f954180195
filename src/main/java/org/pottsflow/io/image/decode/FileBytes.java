package org.pottsflow.io.image.decode;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import org.jspecify.annotations.Nullable;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Refusal;
import org.pottsflow.io.UserFiles;

/**
 * Random access to a file. Reading past its end refuses the file as truncated. The file is open
 * only while a task runs, so there is nothing to close, and nothing keeps a user from moving it.
 */
public final class FileBytes {
  private static final int WINDOW = 8192;

  private final Path path;
  private final long size;
  private final FileTime modified;
  private final ByteBuffer window = ByteBuffer.allocate(WINDOW).limit(0);
  private long windowStart;
  private @Nullable FileChannel channel;

  /** Work on an open file. */
  public interface Task<T> {
    T run(FileBytes bytes) throws IOException;
  }

  /** A file for several tasks, of which one may run at a time. */
  public FileBytes(Path file) {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new InputException(
          file + (Files.isDirectory(file) ? ": is a folder, not a file" : ": not a regular file"));
    }
    path = file;
    try {
      size = Files.size(file);
      modified = Files.getLastModifiedTime(file);
    } catch (IOException e) {
      throw UserFiles.unreadable(file, e);
    }
    if (size == 0) {
      throw new InputException(file + ": the file is empty");
    }
  }

  /** Runs one task on a file. */
  public static <T> T open(Path file, Task<T> task) {
    return new FileBytes(file).run(task);
  }

  /**
   * Runs a task, and turns any failure into an {@link InputException} that names the file. A task
   * may run another.
   */
  public <T> T run(Task<T> task) {
    if (channel != null) {
      try {
        return task.run(this);
      } catch (IOException e) {
        throw UserFiles.unreadable(path, e);
      }
    }
    try (FileChannel opened = FileChannel.open(path)) {
      // What earlier tasks have parsed would no longer describe it.
      if (opened.size() != size || !Files.getLastModifiedTime(path).equals(modified)) {
        throw new InputException("the file has changed since it was opened; open it again");
      }
      channel = opened;
      return task.run(this);
    } catch (InputException e) {
      throw Refusal.about(path, e);
    } catch (IOException e) {
      throw UserFiles.unreadable(path, e);
    } catch (OutOfMemoryError e) {
      throw new InputException(path + ": too large for the memory that is left", e);
    } finally {
      channel = null;
    }
  }

  public Path path() {
    return path;
  }

  public long size() {
    return size;
  }

  public void require(long offset, long length) {
    if (offset < 0 || length < 0 || length > size - offset) {
      throw ReadErrors.truncated();
    }
  }

  /** A copy of some bytes, in big-endian order. */
  public ByteBuffer read(long offset, long length) throws IOException {
    require(offset, length);
    if (length > 1 << 30) {
      throw ReadErrors.damaged("a field is " + length + " bytes long");
    }
    byte[] bytes = new byte[(int) length];
    read(offset, bytes, 0, bytes.length);
    return ByteBuffer.wrap(bytes);
  }

  public void read(long offset, byte[] into, int start, int length) throws IOException {
    require(offset, length);
    if (length > WINDOW) {
      fill(ByteBuffer.wrap(into, start, length).slice(), offset);
      return;
    }
    if (offset < windowStart || offset + length > windowStart + window.limit()) {
      windowStart = offset;
      fill(window.clear().limit((int) Math.min(WINDOW, size - offset)), offset);
    }
    window.get((int) (offset - windowStart), into, start, length);
  }

  public int unsignedByte(long offset) throws IOException {
    return read(offset, 1).get() & 0xFF;
  }

  /** Bytes as ISO 8859-1 text, one character for each. */
  public String text(long offset, long length) throws IOException {
    return new String(read(offset, length).array(), StandardCharsets.ISO_8859_1);
  }

  /** The same for the first bytes, of which a short file has fewer. */
  public String start(int most) throws IOException {
    return text(0, Math.min(size, most));
  }

  /** A range of the file as a stream, which need not be closed. */
  public InputStream stream(long offset, long length) {
    require(offset, length);
    return new BlockInputStream() {
      private long done;

      @Override
      public int read(byte[] into, int start, int wanted) throws IOException {
        int count = (int) Math.min(wanted, length - done);
        FileBytes.this.read(offset + done, into, start, count);
        done += count;
        return count == 0 && wanted > 0 ? -1 : count;
      }
    };
  }

  private void fill(ByteBuffer buffer, long offset) throws IOException {
    while (buffer.hasRemaining()) {
      if (requireNonNull(channel).read(buffer, offset + buffer.position()) < 0) {
        throw ReadErrors.truncated();
      }
    }
  }
}
