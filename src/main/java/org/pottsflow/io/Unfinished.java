package org.pottsflow.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** The temporary files and new folders that are deleted if the program is interrupted. */
final class Unfinished {
  /** A step that creates or moves files. */
  interface Step<T> {
    T run() throws IOException;
  }

  /** The newest first, so that a folder follows its files. */
  private static final Deque<Path> PATHS = new ArrayDeque<>();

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

  static void delete(Path path) {
    try {
      Files.deleteIfExists(path);
    } catch (IOException ignored) {
      // The failure that led here is the one to report.
    }
    forget(path);
  }

  private static synchronized void deleteAll() {
    stopping = true;
    List.copyOf(PATHS).forEach(Unfinished::delete);
  }
}
