package org.pottsflow.io;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;

/** The temporary files and new folders that are deleted if the program is interrupted. */
final class Unfinished {
  /** A step that creates or moves files. */
  interface Step<T> {
    T run() throws IOException;
  }

  /** The newest first, so that a folder follows its files. */
  private static final Deque<Path> PATHS = new ArrayDeque<>();

  private static final String PREFIX = ".pottsflow-";

  private static boolean stopping;

  static {
    try {
      Runtime.getRuntime().addShutdownHook(new Thread(Unfinished::deleteAll));
    } catch (IllegalStateException shuttingDown) {
      // Called from another shutdown hook. The JVM waits for that save, which deletes its own
      // files.
    }
  }

  private Unfinished() {}

  /**
   * Runs a step that an interruption does not divide. Other threads go on after one, and get no
   * further.
   */
  static synchronized <T> T whole(Step<T> step) throws IOException {
    if (stopping) {
      throw new IOException("the program is stopping");
    }
    return step.run();
  }

  /** Creates a file or a folder, and lists it. */
  static Path create(Step<Path> creation) throws IOException {
    return whole(
        () -> {
          Path path = creation.run();
          PATHS.push(path);
          return path;
        });
  }

  static synchronized void forget(Path path) {
    PATHS.remove(path);
  }

  /**
   * A temporary name. It is short, so that it fits wherever the target's does. Files.createTempFile
   * would make a file private to its owner.
   */
  static Path nameBeside(Path target) {
    return target.resolveSibling(
        PREFIX + HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextLong()) + ".tmp");
  }

  /** Only a folder with a temporary name goes with all that is in it. */
  static void delete(Path path) {
    try {
      if (String.valueOf(path.getFileName()).startsWith(PREFIX)
          && Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
        empty(path);
      }
      Files.deleteIfExists(path);
    } catch (IOException ignored) {
      // The failure that led here is the one to report.
    }
    forget(path);
  }

  private static void empty(Path folder) throws IOException {
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
      for (Path entry : entries) {
        if (Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)) {
          empty(entry);
        }
        Files.delete(entry);
      }
    }
  }

  private static synchronized void deleteAll() {
    stopping = true;
    List.copyOf(PATHS).forEach(Unfinished::delete);
  }
}
