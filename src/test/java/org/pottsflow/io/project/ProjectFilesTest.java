package org.pottsflow.io.project;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pottsflow.cost.CostSource;
import org.pottsflow.cost.Normalization;
import org.pottsflow.cost.appearance.ExampleSource;
import org.pottsflow.cost.object.ObjectModel;
import org.pottsflow.cost.pixel.ClusterSource;
import org.pottsflow.cost.pixel.ColorSource;
import org.pottsflow.cost.pixel.StackSource;
import org.pottsflow.image.Image;
import org.pottsflow.image.InputException;
import org.pottsflow.io.AnyFiles;
import org.pottsflow.io.NeedsPosix;
import org.pottsflow.io.image.CostPlanes;
import org.pottsflow.io.image.Fingerprint;
import org.pottsflow.io.image.ImageChoice;
import org.pottsflow.io.image.ImageLink;
import org.pottsflow.io.image.TargetImage;
import org.pottsflow.mark.Marks;
import org.pottsflow.mark.Seeds;
import org.pottsflow.segmentation.Job;
import org.pottsflow.segmentation.Segmenter;
import org.pottsflow.segmentation.Settings;
import org.pottsflow.work.Page;
import org.pottsflow.work.Recipe;

class ProjectFilesTest {
  private Path folder;
  private Path file;
  private ImageLink image;

  @BeforeEach
  void layOutAStudy(@TempDir Path temporary) throws IOException {
    folder = temporary.toRealPath();
    file = Files.createDirectories(folder.resolve("study/work")).resolve("a.pottsflow");
    image = Projects.picture(folder.resolve("study/raw data/größe.png"));
  }

  private Project savedAndOpened(Project project) {
    ProjectFiles.write(project, file);
    return ProjectFiles.read(file);
  }

  private static void assertSame(Project actual, Project expected) {
    assertThat(actual)
        .usingRecursiveComparison()
        .withEqualsForType(Path::equals, Path.class)
        .withEqualsForType(Fingerprint::equals, Fingerprint.class)
        .ignoringFieldsMatchingRegexes(".*\\.flat")
        .isEqualTo(expected);
  }

  @Test
  void everySourceOfCostsComesBackAsSaved() {
    ImageLink other = Projects.link(folder.resolve("other.tif"), 3, "ab".repeat(32));
    for (CostSource source :
        List.of(
            new ObjectModel(),
            new ClusterSource(),
            new ColorSource(Map.of(2, 0x000102, 300, 0xFFFFFF)),
            new StackSource(Projects.BLANK, true),
            new ExampleSource(Projects.BLANK, Projects.seeds()))) {
      boolean fromFile = source instanceof StackSource || source instanceof ExampleSource;
      Project project = Projects.withSource(Projects.on(image), source, fromFile ? other : null);
      assertSame(savedAndOpened(project), project);
    }
  }

  @Test
  void aVersionOneFileStillOpens() throws IOException {
    try (InputStream sample = ProjectFilesTest.class.getResourceAsStream("version-1.pottsflow")) {
      Files.copy(sample, file);
    }
    ImageLink link = Projects.link(folder.resolve("study/images/cells.tif"), 2, "0f".repeat(32));
    Project colors =
        Projects.withSource(Projects.on(link), new ColorSource(Map.of(2, 0xFFC080, 300, 0)), null);
    Settings settings =
        Projects.SETTINGS.withCosts(
            Projects.SETTINGS
                .costs()
                .withBackground(0)
                .withChannels(List.of())
                .withNormalization(Normalization.FADING));
    assertSame(
        ProjectFiles.read(file),
        Project.on(
            colors.page().withMarks(Marks.NONE),
            colors.recipe().withSettings(settings),
            Set.of(5)));
  }

  @Test
  void aReopenedJobGivesTheSameLabels() throws IOException {
    Image pixels = AnyFiles.read(image.path());
    ImageLink costs = Projects.picture(folder.resolve("study/costs.png"), 12, 0xF010F0);
    Settings settings = Settings.DEFAULT.withSolver(Settings.DEFAULT.solver().withThreads(1));
    for (CostSource source :
        List.of(
            new ObjectModel(),
            new ClusterSource(),
            new ColorSource(Map.of(2, 0xFFC080, 300, 0)),
            new StackSource(
                CostPlanes.read(costs.path(), TargetImage.of(pixels.grid()), warning -> {}), false),
            new ExampleSource(AnyFiles.read(costs.path()), Projects.seeds()))) {
      Job job = new Job(pixels, Projects.seeds(), source, settings);
      Project plain =
          Project.on(
              new Page(image, Seeds.of(job.seeds())),
              Recipe.BLANK.withLabels(Projects.LABELS).withSettings(settings),
              Set.of());
      Job reopened = Projects.jobOf(savedAndOpened(Projects.withSource(plain, source, costs)));
      assertThat(reopened.source())
          .usingRecursiveComparison()
          .ignoringFieldsMatchingRegexes(".*\\.flat")
          .isEqualTo(source);
      assertThat(reopened.settings()).isEqualTo(Settings.DEFAULT);
      assertThat(new Segmenter(reopened.image()).segment(reopened).labels().slots())
          .isEqualTo(new Segmenter(pixels).segment(job).labels().slots());
    }
  }

  @Test
  void aMovedFolderStillOpens() throws IOException {
    ProjectFiles.write(Projects.on(image), file);
    assertThat(file).content().contains("\"../raw data/größe.png\"");
    Path moved = Files.move(folder.resolve("study"), folder.resolve("moved"));
    ImageLink link = ProjectFiles.read(moved.resolve("work/a.pottsflow")).image();
    assertThat(link.path()).isEqualTo(moved.resolve("raw data/größe.png"));
    assertThat(link.status()).isEqualTo(ImageLink.Status.INTACT);
  }

  @Test
  void theSameImageBesideTheProjectStandsInButAnotherOfItsNameDoesNot() throws IOException {
    ProjectFiles.write(Projects.on(image), file);
    Path beside = Files.move(image.path(), file.resolveSibling("größe.png"));
    assertThat(ProjectFiles.read(file).image().path()).isEqualTo(beside);
    Projects.picture(beside, 12, 0x123456);
    assertThat(ProjectFiles.read(file).image().status()).isEqualTo(ImageLink.Status.MISSING);
  }

  @Test
  @NeedsPosix
  void symbolicLinksDoNotLoseTheImage() throws IOException {
    Path shortcut = Files.createSymbolicLink(folder.resolve("shortcut"), file.getParent());
    ProjectFiles.write(Projects.on(image), shortcut.resolve("a.pottsflow"));
    Path alias = Files.createSymbolicLink(folder.resolve("alias.pottsflow"), file);
    for (Path way : List.of(file, shortcut.resolve("a.pottsflow"), alias)) {
      assertThat(ProjectFiles.read(way).image()).isEqualTo(image);
    }

    Path data = Files.createSymbolicLink(file.resolveSibling("data"), image.path().getParent());
    ProjectFiles.write(
        Projects.on(ImageLink.of(data.resolve("größe.png"), ImageChoice.FIRST)), file);
    Path moved = Files.move(file.getParent(), folder.resolve("moved"));
    assertThat(ProjectFiles.read(moved.resolve("a.pottsflow")).image().status())
        .isEqualTo(ImageLink.Status.INTACT);
  }

  @Test
  void aChangedAndAMissingImageAreToldApartAndCanBeRelinked() throws IOException {
    ProjectFiles.write(Projects.on(image), file);
    Projects.picture(image.path(), 12, 0x123456);
    Project project = ProjectFiles.read(file);
    assertThat(project.image().status()).isEqualTo(ImageLink.Status.CHANGED);
    assertThatThrownBy(() -> Projects.jobOf(project))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith(image.path() + ": the project's image has changed");

    Files.delete(image.path());
    assertThat(project.image().status()).isEqualTo(ImageLink.Status.MISSING);
    assertThatThrownBy(() -> Projects.jobOf(project))
        .hasMessageStartingWith(image.path() + ": the project's image is missing");

    Project narrow = project.withImage(Projects.picture(folder.resolve("narrow.png"), 9, 1));
    assertThatThrownBy(() -> Projects.jobOf(narrow))
        .hasMessageEndingWith("the image is 9 x 7 pixels, but the project's seeds are 12 x 7");
    Job relinked = Projects.jobOf(project.withImage(Projects.picture(folder.resolve("found.png"))));
    assertThat(relinked.seeds().slots()).isEqualTo(Projects.seeds().slots());
  }

  @Test
  void aProjectIsKnownByItsContentUnderAnyName() {
    ProjectFiles.write(Projects.on(image), folder.resolve("backup"));
    assertThat(ProjectFiles.isProject(folder.resolve("backup"))).isTrue();
    assertThat(ProjectFiles.isProject(folder.resolve("absent.POTTSFLOW"))).isTrue();
    assertThat(ProjectFiles.isProject(image.path())).isFalse();
    assertThat(ProjectFiles.isProject(folder)).isFalse();
  }
}
