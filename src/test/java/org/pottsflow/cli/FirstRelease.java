package org.pottsflow.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** What release 1.0.0 wrote. These files are never edited or written again. */
final class FirstRelease {
  private static final Path RESOURCES = Path.of("src/test/resources/org/pottsflow");

  private FirstRelease() {}

  /** A stored file. Every image is 40 x 24, with one value left of x = 20 and one right of it. */
  static Path file(String name) {
    return RESOURCES.resolve("io/project/1.0.0").resolve(name);
  }

  /** Runs a command line that must succeed. IN/name is a stored file, and OUT/name an output. */
  static Cli run(String line, Path outputs) {
    List<Object> words = new ArrayList<>();
    for (String word : line.split(" ", -1)) {
      if (word.startsWith("IN/")) {
        words.add(file(word.substring("IN/".length())));
      } else if (word.startsWith("OUT/")) {
        words.add(outputs.resolve(word.substring("OUT/".length())));
      } else {
        words.add(word);
      }
    }
    return Cli.run(words.toArray()).assertSucceeded();
  }
}
