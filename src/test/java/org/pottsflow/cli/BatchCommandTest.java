package org.pottsflow.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pottsflow.cli.Bands.BLUE;
import static org.pottsflow.cli.Bands.COLORS;
import static org.pottsflow.cli.Bands.GREEN;
import static org.pottsflow.cli.Bands.RED;
import static org.pottsflow.cli.Bands.assertBands;
import static org.pottsflow.cli.Bands.filesIn;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pottsflow.batch.Shard;
import org.pottsflow.io.NeedsPosix;

class BatchCommandTest {
  @TempDir Path folder;
  private Path images;
  private Path seeds;
  private Path results;

  @BeforeEach
  void drawInputs() throws IOException {
    images = folder.resolve("images");
    seeds = folder.resolve("seeds");
    results = folder.resolve("new/results");
    Bands.image(images.resolve("a.png"), RED, GREEN, BLUE);
    Bands.image(images.resolve("b.2.PNG"), BLUE, RED, GREEN);
    Bands.seeds(seeds.resolve("a.png"), 4, 5, 9);
  }

  @Test
  void imagesAndSeedsArePairedByStem() throws IOException {
    Bands.seeds(seeds.resolve("b.2.tif"), 3, 2, 1);
    Cli run = batch("--seeds", seeds).assertSucceeded();
    assertBands(results.resolve("a.png"), 4, 5, 9);
    assertBands(results.resolve("b.2.png"), 3, 2, 1);
    assertThat(run.out()).hasLineCount(2);
    assertThat(run.err()).isEqualToIgnoringNewLines("2 segmented, 0 skipped, 0 failed");
  }

  @Test
  void oneSeededExampleGivesTheSameIdsEverywhere() throws IOException {
    batch("--seeds", seeds.resolve("a.png"), "--model", "appearance").assertSucceeded();
    assertBands(results.resolve("a.png"), 4, 5, 9);
    assertBands(results.resolve("b.2.png"), 9, 4, 5);
  }

  @Test
  void theExampleMayBeElsewhereOrAProject() throws IOException {
    Path example = Bands.image(folder.resolve("example.png"), GREEN, BLUE, RED);
    Path strokes = Bands.seeds(folder.resolve("strokes.png"), 1, 2, 3);
    batch("--seeds", strokes).assertRefused("--example");
    batch("--seeds", strokes, "--example", example, "--model", "object")
        .assertRefused("appearance");
    batch("--seeds", strokes, "--example", example).assertSucceeded();
    assertBands(results.resolve("a.png"), 3, 1, 2);

    Path project = folder.resolve("example.pottsflow");
    Path labels = folder.resolve("labels.png");
    Bands.seeds(strokes, 6, 7, 8);
    Cli.run("segment", example, "--seeds", strokes, "--save-project", project, "-o", labels);
    assertThat(batch("--example", project).assertSucceeded().err()).contains("appearance model");
    assertBands(results.resolve("b.2.png"), 7, 8, 6);
  }

  @Test
  void badFilesAreReportedAndTheRestGoOn() throws IOException {
    Files.writeString(images.resolve("0 broken.png"), "not a picture");
    Cli run = batch("--seeds", seeds);
    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err())
        .hasLineCount(3)
        .contains("0 broken.png", "no seeds named b.2", "2 failed");
    assertThat(filesIn(results)).containsExactly("a.png");
  }

  @Test
  void imagesWithOneStemAreBothRefused() throws IOException {
    Bands.image(images.resolve("a.tif"));
    Cli run = batch("--colors", COLORS);
    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains("a.png and a.tif", "2 failed");
    assertThat(filesIn(results)).containsExactly("b.2.png");
  }

  @Test
  void onlyVisibleImagesAreTakenWhateverTheirNames() throws IOException {
    Files.writeString(images.resolve("._a.png"), "left by macOS");
    Files.writeString(images.resolve("notes.txt"), "no image");
    Bands.image(images.resolve("sub.png/c.png"));
    Bands.image(images.resolve("1.2.840.7"));
    batch("--clusters", 3).assertSucceeded();
    assertThat(filesIn(results)).containsExactlyInAnyOrder("a.png", "b.2.png", "1.2.840.7.png");
  }

  @Test
  void skipExistingRedoesOnlyWhatIsIncomplete() throws IOException {
    batch("--colors", COLORS, "--overlay", "--masks", "--report").assertSucceeded();
    assertThat(filesIn(results))
        .contains("overlay/a.png", "masks/a/3-Label-3.png", "report/a.json");
    Files.writeString(results.resolve("a.png"), "kept");
    Files.delete(results.resolve("overlay/b.2.png"));
    Cli run = batch("--colors", COLORS, "--overlay", "--skip-existing").assertSucceeded();
    assertThat(run.err()).contains("1 segmented, 1 skipped");
    assertThat(results.resolve("a.png")).hasContent("kept");
    assertThat(results.resolve("overlay/b.2.png")).exists();
  }

  @Test
  void aShardDoesOnlyItsShare() throws IOException {
    batch("--colors", COLORS, "--shard", "0/2").assertRefused("from 1 to N");
    batch("--colors", COLORS, "--shard", "3/2").assertRefused("from 1 to N");
    batch("--colors", COLORS, "--shard", "3/3").assertSucceeded();
    batch("--colors", COLORS, "--shard", "2/3").assertSucceeded();
    assertThat(filesIn(results)).containsExactly("b.2.png");
  }

  @Test
  void shardsCoverEveryItemOnce() {
    Random random = new Random(4);
    for (int trial = 0; trial < 100; trial++) {
      List<Integer> items = IntStream.range(0, random.nextInt(30)).boxed().toList();
      int count = random.nextInt(1, 12);
      assertThat(
              IntStream.rangeClosed(1, count)
                  .boxed()
                  .flatMap(i -> new Shard(i, count).of(items).stream()))
          .containsExactlyInAnyOrderElementsOf(items);
    }
  }

  @Test
  @NeedsPosix
  void inputsAreNeverOverwritten() throws IOException {
    Path alias = Files.createSymbolicLink(folder.resolve("alias"), images);
    for (Path target : List.of(images, seeds, alias)) {
      Cli.run("batch", images, "--seeds", seeds, "-o", target).assertRefused("holds inputs");
    }
    byte[] before = Files.readAllBytes(Bands.image(results.resolve("a.png")));
    Files.createSymbolicLink(images.resolve("z.png"), results.resolve("a.png"));
    assertThat(batch("--colors", COLORS).err()).contains("is an input", "1 failed");
    assertThat(results.resolve("a.png")).hasBinaryContent(before);
  }

  @Test
  void aMistakeThatConcernsEveryImageIsRefusedOnce() throws IOException {
    batch("--colors", COLORS, "--mu", -1).assertRefused("mu must be");
    batch("--colors", COLORS, "--bias", "9=1").assertRefused("label 9");
    batch("--seeds", folder.resolve("absent")).assertRefused("absent: no such");
    Path empty = Files.createDirectory(folder.resolve("empty"));
    Cli.run("batch", empty, "--clusters", 2, "-o", results).assertRefused("no images");
    assertThat(results).doesNotExist();
  }

  private Cli batch(Object... arguments) {
    List<Object> all = new ArrayList<>(List.of("batch", images, "-o", results));
    all.addAll(List.of(arguments));
    return Cli.run(all.toArray());
  }
}
