package org.pottsflow.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ij.IJ;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pottsflow.cost.pixel.ClusterSource;
import org.pottsflow.image.Box;
import org.pottsflow.image.Grid;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Refusal;
import org.pottsflow.io.AnyFiles;
import org.pottsflow.io.export.Export;
import org.pottsflow.io.image.ImageChoice;
import org.pottsflow.io.image.ImageLink;
import org.pottsflow.io.image.ImageSource;
import org.pottsflow.mark.Seeds;
import org.pottsflow.notice.Notice;
import org.pottsflow.notice.Remedy;
import org.pottsflow.run.RunReport;
import org.pottsflow.run.SharedRecipe;
import org.pottsflow.tiled.RepeatedTiff;
import org.pottsflow.work.Page;
import org.pottsflow.work.Pages;
import org.pottsflow.work.Recipe;

class FolderRunTest {
  private static final Set<Export> ALL =
      EnumSet.complementOf(EnumSet.of(Export.LABELS, Export.MESH));
  private static final Path RESOURCES = Path.of("src/test/resources/org/pottsflow");

  @TempDir private Path folder;
  private Path images;
  private Path out;
  private final Log log = new Log();

  private static final class Log implements FolderRun.Host {
    final List<Notice> warnings = new ArrayList<>();
    final List<String> failed = new ArrayList<>();
    boolean wantsOne;
    volatile boolean cancelled;
    final List<String> told = new ArrayList<>();
    long memory = Long.MAX_VALUE / 4;

    @Override
    public void begins(Path image, int index, int count) {

      told.add(image.getFileName().toString());
    }

    @Override
    public void written(RunReport report) {
      told.add("written");
      cancelled = wantsOne;
    }

    @Override
    public long tileMemory() {
      return memory;
    }

    @Override
    public void warn(Notice warning) {
      warnings.add(warning);
    }

    @Override
    public void failed(Path image, Throwable failure) {
      told.add("failed");
      failed.add(image.getFileName() + ": " + failure.getMessage());
    }

    @Override
    public boolean isCancelled() {
      return cancelled;
    }
  }

  @BeforeEach
  void layOut() throws IOException {
    images = Files.createDirectory(folder.resolve("monday"));
    out = folder.resolve("tuesday");
    copy("io/project/1.0.0/grey.png", images.resolve("grey.png"));
    copy("io/project/1.0.0/volume.tif", images.resolve("volume.tif"));
  }

  private static void copy(String resource, Path target) throws IOException {
    Files.createDirectories(target.getParent());
    Files.write(target, Files.readAllBytes(RESOURCES.resolve(resource)));
  }

  private FolderRun run(Set<Export> exports) {
    return run(exports, Recipe.BLANK.withNumbered(2, new ClusterSource()));
  }

  private FolderRun run(Set<Export> exports, Recipe recipe) {
    FolderJob job =
        new FolderJob(
            Folder.ofImages(images),
            (file, warn) -> ImageSource.open(file),
            header -> header.frames() > 1,
            new SharedRecipe(recipe),
            UnaryOperator.identity(),
            List.of());
    return new FolderRun(job, new BatchLayout(out, exports, true), Shard.ALL);
  }

  private static List<Path> filesBelow(Path root) throws IOException {
    try (Stream<Path> files = Files.walk(root)) {
      return files.filter(Files::isRegularFile).sorted().toList();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "grey.png, io/project/1.0.0/grey.png",
    "grey.png, io/image/fixtures/palette.png",
    "volume.tif, io/project/1.0.0/volume.tif",
    "volume.tif, io/image/fixtures/one-directory.tif",
    "overlay/grey.png, io/project/1.0.0/rgb.png",
    "instances/volume.tif, io/image/fixtures/u2.tif",
    "masks/grey/1-Label-1.png, io/image/fixtures/grey.png",
    "objects.csv, io/image/fixtures.csv",
    "measurements/grey.csv, io/image/fixtures.csv",
    "report/grey.json, io/project/1.0.0/colors.pottsflow",
    "geojson/grey.geojson, io/project/1.0.0/colors.pottsflow"
  })
  void somebodysFileStopsTheRunBeforeItWritesAnything(String name, String content)
      throws IOException {
    Path theirs = out.resolve(name);
    copy(content, theirs);

    assertThatThrownBy(() -> run(ALL).run(false, false, log))
        .isInstanceOfSatisfying(
            InputException.class,
            refusal -> assertThat(Refusal.noticeOf(refusal).remedy()).isEqualTo(Remedy.OVERWRITE))
        .hasMessageEndingWith(": " + out.relativize(theirs));
    assertThat(filesBelow(out)).containsExactly(theirs);
    assertThat(AnyFiles.names(out)).hasSize(1);
    assertThat(theirs).hasBinaryContent(Files.readAllBytes(RESOURCES.resolve(content)));

    assertThat(run(ALL).run(false, true, log).written()).isEqualTo(2);
    assertThat(run(ALL).objection(false)).isEmpty();
  }

  @Test
  void imagesThatOverlapGiveTheFilesAndMessagesOfOneAfterAnother() throws IOException {
    List<String> fixtures = List.of("grey.png", "rgb.tif", "palette.png", "profile.jpg");
    for (String name : fixtures) {
      copy("io/image/fixtures/" + name, images.resolve("a-" + name));
    }
    Files.writeString(images.resolve("b-broken.png"), "no picture");
    Set<Export> exports = Set.of(Export.OBJECTS, Export.GEOJSON);
    assertThat(run(exports).run(false, false, log).written()).isEqualTo(6);
    assertThat(log.told)
        .containsExactly(
            "a-grey.png",
            "written",
            "a-palette.png",
            "written",
            "a-profile.jpg",
            "written",
            "a-rgb.tif",
            "written",
            "b-broken.png",
            "failed",
            "grey.png",
            "written",
            "volume.tif",
            "written");

    Path together = out;
    out = folder.resolve("wednesday");
    Log alone = new Log();
    alone.memory = 0;
    run(exports).run(false, false, alone);
    assertThat(alone.told).isEqualTo(log.told);
    for (Path file : filesBelow(together)) {
      Path name = together.relativize(file);
      if (!name.startsWith("report")) {
        assertThat(out.resolve(name)).hasSameBinaryContentAs(file);
      }
    }
  }

  @Test
  void aFileThatIsNoTargetIsNoObstacle() throws IOException {
    copy("io/image/fixtures/rgb.tif", out.resolve("grey.tif"));
    copy("io/image/fixtures/rgb.png", out.resolve("overlay/grey.png"));
    assertThat(run(Set.of()).run(false, false, log).written()).isEqualTo(2);
  }

  @Test
  void everyKindOfOwnResultIsReplaced() throws IOException {
    for (String name : List.of("scaled.nii", "flat.nrrd", "TCZ.ome.tif", "profile.jpg")) {
      copy("io/image/fixtures/" + name, images.resolve(name));
    }
    assertThat(run(ALL).hasEarlierResults()).isFalse();
    assertThat(run(ALL).run(false, false, log)).isEqualTo(new FolderRun.Summary(6, 0, 0, false));
    assertThat(run(ALL).hasEarlierResults()).isTrue();
    assertThat(run(ALL).run(false, false, log)).isEqualTo(new FolderRun.Summary(6, 0, 0, false));
  }

  @Test
  void meshesAreReplacedAndAFlatImageGetsNone() {
    for (int again = 0; again < 2; again++) {
      assertThat(run(Set.of(Export.MESH)).run(false, false, log))
          .isEqualTo(new FolderRun.Summary(1, 0, 1, false));
    }
    assertThat(log.failed).allMatch(failure -> failure.contains("needs a stack"));
  }

  @Test
  void theFirstReleasesResultsAreReplaced() throws IOException {
    Path stored = RESOURCES.resolve("batch/1.0.0");
    for (Path file : filesBelow(stored)) {
      copy(RESOURCES.relativize(file).toString(), out.resolve(stored.relativize(file).toString()));
    }
    assertThat(filesBelow(out)).hasSizeGreaterThan(20);
    assertThat(run(ALL).objection(false)).isEmpty();
  }

  @Test
  void aResultThatAnotherProgramSavedAgainIsSomebodysWork() throws IOException {
    Set<Export> exports = Set.of(Export.OBJECTS);
    run(exports).run(false, false, log);
    AnyFiles.writePicture(
        AnyFiles.readPicture(out.resolve("grey.png")), "png", out.resolve("grey.png"));
    AnyFiles.saveWithImageJ(IJ.createImage("", "8-bit", 9, 7, 2), out.resolve("volume.tif"));
    Path table = out.resolve("objects.csv");
    Files.writeString(table, Files.readString(table).replace("\"", ""));
    assertThat(run(exports).objection(false).orElseThrow().cause())
        .endsWith("3 files that PottsFlow did not write: grey.png, volume.tif, objects.csv");
  }

  @Test
  void aPlainPngIsOursOnlyBesideOtherResults() throws IOException {
    Files.createDirectories(out.resolve("overlay"));
    AnyFiles.writePicture(
        new BufferedImage(9, 7, BufferedImage.TYPE_INT_RGB),
        "png",
        out.resolve("overlay/grey.png"));
    assertThat(run(Set.of(Export.OVERLAY)).objection(false)).isPresent();
  }

  @Test
  void theNamesOfARunByTilesAreGuardedToo() throws IOException {
    Files.delete(images.resolve("volume.tif"));
    Path slide = RepeatedTiff.write(images.resolve("slide.tif"), 300, 200);
    Box region = new Box(0, 0, 0, 100, 100, 1);
    Page page =
        new Page(
            ImageLink.of(slide, ImageChoice.FIRST.withRegion(region)),
            Seeds.empty(new Grid(100, 100)));
    Recipe onRegion =
        Recipe.BLANK.withNumbered(2, new ClusterSource()).withPages(Pages.NONE.with(page));
    RepeatedTiff.write(Files.createDirectory(out).resolve("slide.tif"), 300, 200);
    assertThat(run(Set.of(), onRegion).objection(false).orElseThrow().cause())
        .endsWith(": slide.tif");

    run(Set.of(), onRegion).run(false, true, log);
    assertThat(Files.readAllBytes(out.resolve("slide.tif"))).startsWith('I', 'I', 43);
    assertThat(run(Set.of(), onRegion).objection(false)).isEmpty();
  }

  @Test
  void aResumeLeavesSomebodysFileAloneAndSaysSo() throws IOException {
    run(Set.of()).run(false, false, log);
    copy("io/project/1.0.0/grey.png", out.resolve("grey.png"));
    Files.delete(out.resolve("volume.tif"));
    assertThat(run(Set.of()).run(true, false, log))
        .isEqualTo(new FolderRun.Summary(1, 1, 0, false));
    assertThat(out.resolve("grey.png")).hasSameBinaryContentAs(images.resolve("grey.png"));
    assertThat(log.warnings)
        .singleElement()
        .extracting(Notice::cause)
        .asString()
        .contains("did not write");
  }

  @Test
  void aFailureIsNamedAndACancelledRunIsResumed() throws IOException {
    // It runs beside the first image, so the third has not begun when the run is cancelled.
    Files.writeString(images.resolve("harmed.png"), "no picture");
    Set<Export> exports = Set.of(Export.MEASUREMENTS);
    log.wantsOne = true;
    assertThat(run(exports).run(false, false, log)).isEqualTo(new FolderRun.Summary(1, 0, 1, true));
    assertThat(log.failed)
        .singleElement()
        .asString()
        .startsWith("harmed.png")
        .contains("not an image");
    assertThat(out.resolve("volume.tif")).doesNotExist();
    assertThat(Files.readString(out.resolve("measurements.csv")))
        .contains("grey.png")
        .doesNotContain("volume.tif");

    assertThat(run(exports).run(true, false, new Log()))
        .isEqualTo(new FolderRun.Summary(1, 1, 1, false));
    assertThat(Files.readString(out.resolve("measurements.csv")))
        .contains("grey.png", "volume.tif");
  }
}
