package org.pottsflow;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ManualLinksTest {
  private static final Path README = Path.of("README.md");
  private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]*)#?([^)]*)\\)");

  @Test
  void everyLinkLeadsSomewhereAndEveryPageAndPictureIsLinked() throws IOException {
    List<Path> files;
    try (Stream<Path> all = Files.walk(Path.of("docs"))) {
      files = Stream.concat(Stream.of(README), all.filter(Files::isRegularFile)).toList();
    }
    List<Path> linked = new ArrayList<>(List.of(README));
    for (Path page : files.stream().filter(file -> file.toString().endsWith(".md")).toList()) {
      for (Matcher link = LINK.matcher(Files.readString(page)); link.find(); ) {
        Path target =
            link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1)).normalize();
        assertThat(target).as("%s in %s", link.group(), page).exists();
        if (!link.group(2).isEmpty()) {
          assertThat(anchors(target)).as("%s in %s", link.group(), page).contains(link.group(2));
        }
        linked.add(target);
      }
    }
    assertThat(linked).containsAll(files);
  }

  /** The headings of a page, as GitHub spells their anchors. */
  private static List<String> anchors(Path page) throws IOException {
    return Files.readAllLines(page).stream()
        .filter(line -> line.matches("#+ .*"))
        .map(line -> line.replaceAll("[^\\p{L}\\d -]", "").strip())
        .map(heading -> heading.replace(' ', '-').toLowerCase(Locale.ROOT))
        .toList();
  }
}
