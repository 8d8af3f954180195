package org.pottsflow.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A script or program that was written against a release keeps working. The lists of 1.0.0 were
 * taken from its jar, and a later release's hold the lines that it added. The program may add to a
 * list, but no line of it may go.
 */
class ReleasedInterfaceTest {
  @TempDir private Path folder;

  /** Writes a release's lists into a folder. Run it with that release's jar on the class path. */
  public static void main(String[] arguments) throws IOException {
    Path lists = Files.createDirectories(Path.of(arguments[0]));
    Files.write(lists.resolve("flags.txt"), FlagListing.flags());
    Files.write(lists.resolve("flag-words.txt"), FlagListing.words());
    Files.write(lists.resolve("json-fields.txt"), inNewFolder().jsonFields());
    Files.write(lists.resolve("csv-columns.txt"), inNewFolder().csvColumns());
    Files.write(lists.resolve("file-names.txt"), inNewFolder().fileNames());
    Files.write(lists.resolve("java-api.txt"), ApiListing.signatures());
  }

  @Test
  void everyCommandAndFlagRemains() throws IOException {
    assertRemains("flags", FlagListing.flags());
  }

  @Test
  void everyWordOfAFlagIsStillAccepted() throws IOException {
    assertThat(released("flag-words")).isNotEmpty().allSatisfy(this::assertAccepted);
  }

  @Test
  void everyJsonFieldKeepsItsType() throws IOException {
    assertRemains("json-fields", new OutputListing(folder).jsonFields());
  }

  @Test
  void everyCsvColumnKeepsItsPlace() throws IOException {
    assertRemains("csv-columns", new OutputListing(folder).csvColumns());
  }

  @Test
  void batchAndCompareKeepTheirFileNames() throws IOException {
    assertRemains("file-names", new OutputListing(folder).fileNames());
  }

  @Test
  void theJavaApiKeepsItsSignatures() throws IOException {
    assertRemains("java-api", ApiListing.signatures());
  }

  /** The other commands share these flags with segment and are slower, so they are only parsed. */
  private void assertAccepted(String line) {
    if (line.startsWith("segment ")) {
      FirstRelease.run(
          line
              + (line.contains("--normalize") ? " --model appearance" : "")
              + " IN/grey.png --seeds IN/labels.png --overlay OUT/v.png -o OUT/o.png",
          folder);
    } else {
      String[] words = (line + " input -o output").split(" ", -1);
      Main.parser(words).parseArgs(words);
    }
  }

  private static void assertRemains(String list, Set<String> present) throws IOException {
    List<String> released = released(list);
    assertThat(released).isNotEmpty();
    assertThat(released.stream().filter(line -> !present.contains(line)))
        .as("what a release had in %s.txt, and is gone", list)
        .isEmpty();
  }

  private static List<String> released(String list) throws IOException {
    List<String> lines = new ArrayList<>();
    for (String release :
        List.of("1.0.0", "1.2.0", "1.3.0", "1.4.0", "1.5.0", "1.7.0", "1.8.0", "1.9.0")) {
      Path file = Path.of("src/test/resources/org/pottsflow/cli", release, list + ".txt");
      if (Files.exists(file)) {
        lines.addAll(Files.readAllLines(file));
      }
    }
    return lines;
  }

  private static OutputListing inNewFolder() throws IOException {
    return new OutputListing(Files.createTempDirectory("pottsflow-listing"));
  }
}
