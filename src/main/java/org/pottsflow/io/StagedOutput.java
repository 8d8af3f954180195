package org.pottsflow.io;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/** A file of a {@link FileGroup} that is being written, perhaps in several parts. */
public final class StagedOutput {
  private final Path path;
  private final FileChannel channel;
  private final OutputStream out;

  StagedOutput(Path path, FileChannel channel) {
    this.path = path;
    this.channel = channel;
    out =
        new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16) {
          @Override
          public void close() throws IOException {
            flush();
          }
        };
  }

  /** Appends a part. Every part gets the same stream. */
  public void write(AtomicFile.Content part) {
    try {
      part.writeTo(out);
    } catch (IOException | UncheckedIOException e) {
      throw StagedFile.refusal(path, e);
    }
  }

  /** Replaces bytes that were written before. */
  public void overwrite(long offset, byte[] bytes) {
    write(
        stream -> {
          stream.flush();
          for (ByteBuffer rest = ByteBuffer.wrap(bytes); rest.hasRemaining(); ) {
            channel.write(rest, offset + rest.position());
          }
        });
  }

  /** Puts the whole file on the disk. */
  public void finish() {
    write(
        stream -> {
          stream.flush();
          channel.force(true);
          channel.close();
        });
  }

  void abandon() {
    try {
      channel.close();
    } catch (IOException ignored) {
      // The failure that led here is the one to report.
    }
  }
}
