package org.pottsflow;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.io.export.LabelFiles;

class JavaApiPageTest {
  /** The groups are the program, its class's name, and its output. */
  private static final Pattern EXAMPLE =
      Pattern.compile("```java\\R([^`]*public class (\\w+)[^`]*)```\\s*```text\\R([^`]*)```");

  @TempDir Path folder;

  @Test
  void everyExampleCompilesAndPrintsWhatThePageSays() throws Exception {
    String page = Files.readString(Path.of("docs/java-api.md"));
    List<MatchResult> examples = EXAMPLE.matcher(page).results().toList();
    assertThat(examples).isNotEmpty().hasSize(page.split("```java", -1).length - 1);
    compile(examples);
    Path labels = folder.resolve("labels.png");
    String[] files = {halves().toString(), seeds().toString(), labels.toString()};

    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      for (MatchResult example : examples) {
        assertThat(output(loader.loadClass(example.group(2)), files))
            .isEqualToNormalizingWhitespace(example.group(3));
      }
    }

    assertThat(ImageIO.read(labels.toFile()).getRaster().getSamples(18, 3, 4, 1, 0, new int[4]))
        .containsExactly(1, 1, 2, 2);
  }

  private void compile(List<MatchResult> examples) throws IOException {
    List<String> arguments = new ArrayList<>(List.of("-proc:none", "-encoding", "UTF-8"));
    for (MatchResult example : examples) {
      Path source = folder.resolve(example.group(2) + ".java");
      arguments.add(Files.writeString(source, example.group(1)).toString());
    }
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, null, errors, arguments.toArray(String[]::new));
    assertThat(status).as(errors.toString(UTF_8)).isZero();
  }

  private static String output(Class<?> program, String[] arguments)
      throws ReflectiveOperationException {
    PrintStream console = System.out;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    System.setOut(new PrintStream(printed, true, UTF_8));
    try {
      program.getMethod("main", String[].class).invoke(null, (Object) arguments);
    } finally {
      System.setOut(console);
    }
    return printed.toString(UTF_8);
  }

  private Path halves() throws IOException {
    BufferedImage image = new BufferedImage(40, 24, BufferedImage.TYPE_INT_RGB);
    for (int i = 0; i < 40 * 24; i++) {
      image.setRGB(i % 40, i / 40, i % 40 < 20 ? 0xC03020 : 0x2050D0);
    }
    Path file = folder.resolve("halves.png");
    ImageIO.write(image, "png", file.toFile());
    return file;
  }

  private Path seeds() {
    LabelMap seeds = LabelMap.empty(new Grid(40, 24), Label.numbered(2));
    for (int y = 4; y < 20; y++) {
      seeds.slots()[seeds.grid().index(8, y, 0)] = 1;
      seeds.slots()[seeds.grid().index(31, y, 0)] = 2;
    }
    Path file = folder.resolve("seeds.png");
    LabelFiles.write(seeds, file);
    return file;
  }
}
