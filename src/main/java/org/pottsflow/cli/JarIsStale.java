package org.pottsflow.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** For {@code pottsflow.cmd}, whose language cannot compare the times of files. */
public final class JarIsStale {
  private JarIsStale() {}

  /** Exits with 1 if the first file is older than any of the others, or than a file within them. */
  public static void main(String[] arguments) throws IOException {
    System.exit(
        test(Path.of(arguments[0]), Arrays.stream(arguments).skip(1).map(Path::of).toList())
            ? 1
            : 0);
  }

  /** A date in the future does not count, or such a file would be new for ever. */
  static boolean test(Path jar, List<Path> sources) throws IOException {
    FileTime built = Files.getLastModifiedTime(jar);
    FileTime now = FileTime.from(Instant.now());
    for (Path source : sources) {
      try (Stream<Path> newer =
          Files.find(
              source,
              Integer.MAX_VALUE,
              (file, facts) ->
                  facts.lastModifiedTime().compareTo(built) > 0
                      && facts.lastModifiedTime().compareTo(now) <= 0)) {
        if (newer.findAny().isPresent()) {
          return true;
        }
      }
    }
    return false;
  }
}
