package org.pottsflow.cost;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pottsflow.cost.seeds.SeedModel;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.io.image.ImageSource;
import org.pottsflow.io.project.Project;
import org.pottsflow.io.project.ProjectFiles;
import org.pottsflow.mark.Seeds;
import org.pottsflow.segmentation.Job;
import org.pottsflow.segmentation.Segmenter;
import org.pottsflow.segmentation.Settings;
import org.pottsflow.work.Page;
import org.pottsflow.work.Recipe;

/** Compiles the model that docs/architecture.md adds, and segments with it. */
class NewModelTest {
  private static final Pattern EXAMPLE =
      Pattern.compile("```java\\R([^`]*public record (\\w+)[^`]*)```");

  @TempDir Path folder;

  @Test
  void theModelOnTheArchitecturePageGivesItsOwnResult() throws Exception {
    Matcher example = EXAMPLE.matcher(Files.readString(Path.of("docs/architecture.md")));
    assertThat(example.find()).isTrue();
    Path source = Files.writeString(folder.resolve(example.group(2) + ".java"), example.group(1));
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", "-encoding", "UTF-8", source.toString()))
        .isZero();

    // The third band is unpainted, and nearer in value to the first label.
    Phantom bands =
        new Phantom(new Grid(90, 40), (x, y, z) -> x / 30 == 1 ? 2 : 1)
            .stroke(10, 5, 10, 35, 0)
            .stroke(45, 5, 45, 35, 0);
    Image image = bands.grey(bands.channel((id, x, y, random) -> x < 30 ? 20 : x < 60 ? 200 : 60));
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      SeedModel model =
          (SeedModel) loader.loadClass(example.group(2)).getConstructor().newInstance();
      Job job = new Job(image, bands.seeds(), model, Settings.DEFAULT);
      Segmenter segmenter = new Segmenter(image);

      assertThat(segmenter.segment(job).labels().slots()).isEqualTo(bands.truth);
      assertThat(segmenter.preview(job, () -> false).labels().slots()).isEqualTo(bands.truth);
      // The values are scaled from their range of 20 to 200.
      float[][] costs = Phantom.planes(segmenter.segment(job).costs());
      assertThat(costs[0][80]).isCloseTo(10 * (60 - 20) / 180f, within(1e-4f));
      assertThat(costs[1][80]).isCloseTo(10 * (200 - 60) / 180f, within(1e-4f));
      Project project =
          Project.on(
              new Page(ImageSource.of("", image).link(), Seeds.of(bands.seeds())),
              Recipe.BLANK.withLabels(bands.seeds().labels()).withSource(model),
              Set.of());
      assertThatThrownBy(() -> ProjectFiles.write(project, folder.resolve("a.pottsflow")))
          .as("a project that could not be opened again")
          .isInstanceOf(IllegalArgumentException.class);
    }
  }
}
