package org.pottsflow.io;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/**
 * Room on the disk for what a run cannot keep in memory. It lies beside an output, as the temporary
 * folder is often small or in memory itself. The system deletes it even if the program is killed.
 */
public final class ScratchFile implements AutoCloseable {
  private final StagedFile file;
  private final FileChannel channel;
  private long size;

  public ScratchFile(Path output) {
    file = StagedFile.beside(output, /* replaces= */ false);
    try {
      channel =
          FileChannel.open(
              file.temporary(),
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
    } catch (IOException e) {
      file.discard();
      throw StagedFile.refusal(output, e);
    }
  }

  /** Where the next bytes will lie. */
  public long size() {
    return size;
  }

  public void append(byte[] bytes, int length) {
    try {
      for (ByteBuffer rest = ByteBuffer.wrap(bytes, 0, length); rest.hasRemaining(); ) {
        size += channel.write(rest, size);
      }
    } catch (IOException e) {
      throw StagedFile.refusal(file.path(), e);
    }
  }

  /** Fills an array with the bytes from an offset on. */
  public void read(long offset, byte[] into) {
    try {
      for (ByteBuffer rest = ByteBuffer.wrap(into); rest.hasRemaining(); ) {
        if (channel.read(rest, offset + rest.position()) < 0) {
          throw new EOFException("its scratch file was cut short");
        }
      }
    } catch (IOException e) {
      throw StagedFile.refusal(file.path(), e);
    }
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException ignored) {
      // Nothing in it is needed any more.
    }
    file.discard();
  }
}
