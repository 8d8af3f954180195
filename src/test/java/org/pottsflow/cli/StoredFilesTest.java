package org.pottsflow.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import ij.process.ImageProcessor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pottsflow.gui.file.RecoverySlot;
import org.pottsflow.image.Box;
import org.pottsflow.image.Grid;
import org.pottsflow.image.LabelMap;
import org.pottsflow.image.Plane;
import org.pottsflow.image.Spacing;
import org.pottsflow.io.AnyFiles;
import org.pottsflow.io.image.Selection;
import org.pottsflow.io.project.Project;
import org.pottsflow.io.project.ProjectFiles;
import org.pottsflow.io.seeds.SeedFile;
import org.pottsflow.mark.KeptObject;
import org.pottsflow.mark.Marks;
import org.pottsflow.mark.Mask;
import org.pottsflow.mark.Slices;
import org.pottsflow.work.Page;

/** What users stored with a release opens whole in every later one. */
class StoredFilesTest {
  private static final String COMMON_SETTINGS =
      "mu: 0.75, alpha: 0.25, s: 4, gap: 0.002, ade: 1e-9, maxIterations: 900";

  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          object     | 3 | 7   | costs: seeds, model: object, edgeSensitivity: 2, plain: false
          appearance | 3 | 7   | costs: seeds, model: appearance, edgeSensitivity: 2
          volume     | 3 | 300 | costs: seeds, model: object, edgeSensitivity: 2
          example    | 3 | 7   | costs: example, model: appearance, edgeSensitivity: 2
          colors     | 1 | 2   | costs: colors, colors: ["#c8281e", "#1e3cdc"], plain: true
          clusters   | 1 | 2   | costs: clusters
          stack      | 1 | 2   | costs: stack, probabilities: true
          """)
  void aProjectKeepsItsLabelsAndSettings(String name, int left, int right, String settings)
      throws IOException {
    JsonObject report = segment("IN/" + name + ".pottsflow");

    assertLabels(report, left, right);
    assertSettings(report, COMMON_SETTINGS + ", bias: {'" + left + "': 0.125}, " + settings);
  }

  @ParameterizedTest
  @CsvSource({
    "grey.png, labels.png, 7",
    "grey.png, labels.tif, 7",
    "volume.tif, volume-labels.tif, 300"
  })
  void aLabelFileKeepsItsIdsNamesAndColours(String image, String labels, int right)
      throws IOException {
    assertLabels(segment("IN/" + image + " --seeds IN/" + labels), 3, right);
  }

  @Test
  void autosavedWorkIsFoundAndOpens() throws IOException {
    Files.createDirectories(folder.resolve("state/recovery"));
    String slotName = "state/recovery/53105e55-c75d-4036-b951-41d7d32ecbb3";
    for (String file : List.of("rgb.png", slotName + ".lock", slotName + ".pottsflow")) {
      Files.copy(FirstRelease.file(file), folder.resolve(file));
    }

    try (RecoverySlot slot = RecoverySlot.claimAbandoned(folder.resolve("state")).orElseThrow()) {
      assertThat(slot.origin()).contains(Path.of("/experiments/halves.pottsflow"));
      JsonObject report = segment("OUT/state/recovery/" + slot.project().getFileName());
      assertLabels(report, 3, 7);
      assertSettings(report, COMMON_SETTINGS);
    }
  }

  @Test
  void aProjectOnAFolderKeepsEachImagesStrokesCutsAndJoins() throws IOException {
    Path project = Path.of("src/test/resources/org/pottsflow/io/project/1.2.0/folder.pottsflow");
    assertThat(Cli.run("segment", project, "-o", folder.resolve("o.tif")).assertSucceeded().out())
        .contains("as PottsFlow 1.2.0 stored them");
    Cli.run(
            "batch",
            project.getParent(),
            "--example",
            project,
            "--objects",
            "-o",
            folder.resolve("out"))
        .assertSucceeded();
    CsvRows objects = CsvRows.read(folder.resolve("out/objects.csv"));
    assertThat(objects.texts("name")).containsOnly("Zellkern ä");
    assertThat(objects.numbers("box_x")).containsExactly(0.0, 0.0, 20.0, 20.0);
    assertThat(objects.numbers("box_height")).containsExactly(6.0, 18.0, 16.0, 8.0);
    assertThat(ProjectFiles.read(project).recipe().objects())
        .extracting("fillHoles", "split", "minSize")
        .containsExactly(true, false, 5);
  }

  /**
   * Three balls in a stack: the first is kept, the second boxed in two views, the third lassoed.
   */
  @ParameterizedTest
  @ValueSource(strings = {"--threads=0", "--solve"})
  void aProjectKeepsItsBoxesAndKeptObjects(String flag) {
    Path file = Path.of("src/test/resources/org/pottsflow/io/project/1.4.0/marks.pottsflow");
    Grid grid = new Grid(72, 40, 10, new Spacing(1, 1, 2, "mm"));
    Marks marks = ProjectFiles.read(file).page().marks();
    assertThat(marks.kept())
        .containsExactly(new KeptObject(1, Mask.ofIndices(grid, ball(grid, 12, 12).bits())));
    assertThat(marks.enclosures()).map(one -> one.contours().size()).containsExactly(2, 1);

    Cli.run("segment", file, flag, "-o", folder.resolve("o.tif")).assertSucceeded();
    LabelMap labels = new SeedFile(folder.resolve("o.tif")).read(grid);
    assertThat(List.of(1, 3, 4))
        .map(id -> Mask.of(Box.of(grid), (x, y, z) -> labels.idAt(grid.index(x, y, z)) == id))
        .containsExactly(ball(grid, 12, 12), ball(grid, 36, 26), ball(grid, 60, 12));
  }

  /** The first image's numbered discs are done, and the second has a touch-up. */
  @Test
  void aProjectKeepsItsDoneImagesAndTouchUps() {
    Path file = Path.of("src/test/resources/org/pottsflow/io/project/1.5.0/finished.pottsflow");

    Cli.run(
            "batch",
            file.getParent(),
            "--example",
            file,
            "--instances",
            "-o",
            folder.resolve("out"))
        .assertSucceeded();

    ThreeDiscs.SIZE.assertHolds(
        folder.resolve("out/instances/a.tif"), (x, y, k) -> 10 * ThreeDiscs.number(x, y, k));
    ThreeDiscs.SIZE.assertHolds(
        folder.resolve("out/b.png"), (x, y, k) -> ThreeDiscs.without(2, x, y));
  }

  private static Mask ball(Grid grid, int centreX, int centreY) {
    return Mask.of(
        Box.of(grid),
        (x, y, z) -> Math.hypot(Math.hypot(x - centreX, y - centreY), 2 * (z - 5)) < 6.3);
  }

  private JsonObject segment(String input) throws IOException {
    FirstRelease.run("segment " + input + " -o OUT/o.tif --report OUT/report.json", folder);
    return JsonParser.parseString(Files.readString(folder.resolve("report.json")))
        .getAsJsonObject();
  }

  /** Only a pixel well inside each half is checked, so that the models can change. */
  private void assertLabels(JsonObject report, int left, int right) throws IOException {
    assertThat(report.getAsJsonArray("labels").asList())
        .map(label -> label.getAsJsonObject())
        .map(label -> label.get("id") + " " + label.get("name") + " " + label.get("color"))
        .containsExactly(
            left + " \"Zellkern ä\" \"#123456\"", right + " \"Medium, \\\"clear\\\"\" \"#fedcba\"");
    assertHalves(left, right);
  }

  private void assertHalves(int left, int right) {
    ImageProcessor labels = AnyFiles.openWithImageJ(folder.resolve("o.tif")).getProcessor();
    assertThat(List.of(labels.get(12, 12), labels.get(27, 12))).containsExactly(left, right);
  }

  private static void assertSettings(JsonObject report, String members) {
    JsonObject expected = JsonParser.parseString("{" + members + "}").getAsJsonObject();
    assertThat(report.getAsJsonObject("settings").asMap()).containsAllEntriesOf(expected.asMap());
  }

  @Test
  void aProjectOnAStackThatWasReadAsAColourPictureStillOpens() throws IOException {
    segment("IN/slices-as-colours.pottsflow");
    assertHalves(3, 7);
  }

  @Test
  void aProjectKeepsItsResolutionAndAxes() {
    Path file = Path.of("src/test/resources/org/pottsflow/io/project/1.8.0/level.pottsflow");
    assertThat(ProjectFiles.read(file).image().choice().selection())
        .isEqualTo(new Selection(0, 1, "XY"));
    Cli.run("segment", file, "--solve", "-o", folder.resolve("o.tif")).assertSucceeded();
    LabelMap labels = new SeedFile(folder.resolve("o.tif")).read(new Grid(20, 150));
    assertThat(IntStream.range(0, 3000).filter(i -> labels.idAt(i) != (i / 20 < 50 ? 1 : 2)))
        .isEmpty();
  }

  @Test
  void aProjectKeepsItsPaintedAndFinishedSlices() {
    Path file = Path.of("src/test/resources/org/pottsflow/io/project/1.9.0/slices.pottsflow");
    Page page = ProjectFiles.read(file).page();
    Slices painted = Slices.NONE.with(Plane.XY, 6, true);
    assertThat(page.seeds().paintedSlices()).isEqualTo(painted);
    assertThat(page.decisions().doneSlices()).isEqualTo(painted.with(Plane.XY, 9, true));
    Cli.run("segment", file, "-o", folder.resolve("o.tif")).assertSucceeded();
    LabelMap labels =
        new SeedFile(folder.resolve("o.tif")).read(new Grid(20, 16, 12, Spacing.PIXELS));
    // The image is a ball with the 515 voxels that lie within 5 of its middle.
    assertThat(IntStream.range(0, 3840).filter(i -> labels.idAt(i) == 1)).hasSize(515);
  }

  /** Releases up to 1.7.0 took Akoya's channels for slices. */
  @Test
  void aProjectOnAFileThatIsNowReadOtherwiseKeepsItsAxes() {
    Path file = Path.of("src/test/resources/org/pottsflow/io/project/1.4.0/slices.pottsflow");
    assertThat(Cli.run("segment", file, "-o", folder.resolve("o.tif")).assertSucceeded().out())
        .contains("stored them");
    assertThat(AnyFiles.header(folder.resolve("o.tif")).grid().depth()).isEqualTo(3);
  }

  @Test
  void aProjectOnRegionsKeepsThemWithTheirStrokes() throws IOException {
    Path file = Path.of("src/test/resources/org/pottsflow/io/project/1.3.0/regions.pottsflow");
    Project project = ProjectFiles.read(file);
    assertThat(project.image().choice().region()).isEqualTo(new Box(5, 4, 0, 30, 20, 1));
    assertThat(project.others())
        .singleElement()
        .satisfies(
            other -> {
              assertThat(other.link().choice().region()).isEqualTo(new Box(45, 22, 0, 30, 20, 1));
              assertThat(other.seeds().toMap(project.recipe().labels()).counts())
                  .containsExactly(6, 6);
            });
    for (String flag : List.of("--threads=0", "--solve")) {
      Cli.run("segment", file, flag, "-o", folder.resolve("o.tif")).assertSucceeded();
      LabelMap labels = new SeedFile(folder.resolve("o.tif")).read(new Grid(30, 20));
      assertThat(IntStream.range(0, 600).map(labels::idAt))
          .isEqualTo(
              IntStream.range(0, 600).mapToObj(i -> (5 + i % 30) / 10 % 2 == 1 ? 1 : 2).toList());
    }

    assertThat(
            Cli.run("batch", file.getParent(), "--example", file, "-o", folder.resolve("out"))
                .assertSucceeded()
                .out())
        .contains("tiles");
    LabelMap whole = new SeedFile(folder.resolve("out/stripes.tif")).read(new Grid(80, 48));
    assertThat(IntStream.range(0, 80 * 48).filter(i -> whole.idAt(i) != 2 - i % 80 / 10 % 2))
        .isEmpty();
  }
}
