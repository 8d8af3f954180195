package org.pottsflow.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pottsflow.cli.ThreeDiscs.SIZE;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TouchUpsFlagTest {
  @TempDir private Path folder;

  @BeforeEach
  void writeFiles() throws IOException {
    SIZE.picture(file("images/a.tif"), ThreeDiscs::number);
    SIZE.write(file("seeds.tif"), ThreeDiscs::seeds);
    SIZE.write(file("labels.tif"), ThreeDiscs::label);
    SIZE.write(file("numbers.tif"), ThreeDiscs::number);
    SIZE.write(file("remove.tif"), ThreeDiscs.dab(2, 2));
  }

  private Path file(String name) {
    return folder.resolve(name);
  }

  /** Words with a dot or a slash are files in the folder. */
  private Cli run(String line) {
    return Cli.run(
        Arrays.stream(line.split(" ", -1))
            .map(word -> word.matches(".*[./].*") ? file(word) : word)
            .toArray());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--from-labels labels.tif",
        "--from-instances numbers.tif",
        "--seeds seeds.tif --model object",
        "--seeds seeds.tif --model appearance",
        "--costs costs.tif",
        "--colors #c8c8c8,#282828"
      })
  void aStrokeOfTheBackgroundRemovesOneDisc(String source) throws IOException {
    new Tiffs(SIZE.width(), SIZE.height(), 2, 1)
        .write(file("costs.tif"), (x, y, k) -> ThreeDiscs.label(x, y, 0) == k ? 9 : 0);
    BufferedImage picture =
        new BufferedImage(SIZE.width(), SIZE.height(), BufferedImage.TYPE_INT_RGB);
    int[] colors = SIZE.array((x, y, k) -> ThreeDiscs.label(x, y, k) == 1 ? 0xC8C8C8 : 0x282828);
    picture.setRGB(0, 0, SIZE.width(), SIZE.height(), colors, 0, SIZE.width());
    ImageIO.write(picture, "png", file("a.png").toFile());

    run("segment a.png " + source + " --background 2 --touch-ups remove.tif -o out.tif")
        .assertSucceeded();

    SIZE.assertHolds(file("out.tif"), (x, y, k) -> ThreeDiscs.without(2, x, y));
  }

  @Test
  void clustersAreTouchedUpToo() throws IOException {
    SIZE.write(file("dark.tif"), ThreeDiscs.dab(3, 1));

    run("segment images/a.tif --clusters 2 --touch-ups dark.tif -o out.tif").assertSucceeded();

    SIZE.assertHolds(file("out.tif"), (x, y, k) -> 1 + ThreeDiscs.without(3, x, y));
  }

  @Test
  void aMissedObjectGetsTheNextNumber() throws IOException {
    SIZE.write(file("two.tif"), (x, y, k) -> x < 72 ? 10 * ThreeDiscs.number(x, y, k) : 0);
    SIZE.write(file("add.tif"), ThreeDiscs.dab(3, 1));

    run("segment images/a.tif --from-instances two.tif --touch-ups add.tif --instances ids.tif -o out.tif")
        .assertSucceeded();

    int[] numbers = {0, 10, 20, 21};
    SIZE.assertHolds(file("ids.tif"), (x, y, k) -> numbers[ThreeDiscs.number(x, y, k)]);
  }

  @Test
  void aProjectKeepsATouchUpThroughAnotherSolve() {
    run("segment images/a.tif --seeds seeds.tif --background 2 --touch-ups remove.tif"
            + " --save-project p.pottsflow -o out.tif")
        .assertSucceeded();

    run("segment p.pottsflow --model appearance --report r.json -o again.tif").assertSucceeded();

    SIZE.assertHolds(file("again.tif"), (x, y, k) -> ThreeDiscs.without(2, x, y));
    assertThat(file("r.json"))
        .content()
        .containsPattern("\"touchUps\": ?1")
        .containsPattern("\"done\": ?false");
  }

  @Test
  void aTouchUpStaysInItsTimePoint() throws IOException {
    Tiffs series = new Tiffs(SIZE.width(), SIZE.height(), 1, 3);
    series.picture(file("series.tif"), ThreeDiscs::number);
    series.write(file("labels.tif"), ThreeDiscs::label);
    series.write(file("remove.tif"), (x, y, k) -> k == 1 ? ThreeDiscs.dab(2, 2).at(x, y, k) : 0);

    run("segment series.tif --frame all --from-labels labels.tif --background 2 --touch-ups remove.tif -o out.tif")
        .assertSucceeded();

    series.assertHolds(file("out.tif"), (x, y, k) -> ThreeDiscs.without(k == 1 ? 2 : 0, x, y));
  }

  @Test
  void aTouchUpStaysOnItsImageOfAFolder() throws IOException {
    SIZE.picture(file("images/b.tif"), ThreeDiscs::number);
    SIZE.write(file("strokes/b.tif"), ThreeDiscs.dab(1, 2));

    Cli batch =
        run(
            "batch images/ --example images/a.tif --seeds seeds.tif --background 2 --touch-ups strokes/ -o out/");

    assertThat(batch.assertSucceeded().err()).contains("a.tif", "no file of touch-ups");
    SIZE.assertHolds(file("out/a.png"), ThreeDiscs::label);
    SIZE.assertHolds(file("out/b.png"), (x, y, k) -> ThreeDiscs.without(1, x, y));
  }

  @Test
  void strokesThatDoNotFitAreRefusedByName() throws IOException {
    new Tiffs(9, 7).write(file("small.tif"), (x, y, k) -> 1);
    SIZE.write(file("seven.tif"), ThreeDiscs.dab(1, 7));
    String command = "segment images/a.tif --clusters 2 -o out.tif --touch-ups ";

    run(command + "small.tif").assertRefused("small.tif", "pixels");
    run(command + "gone.tif").assertRefused("gone.tif");
    run(command + "seven.tif").assertRefused("seven.tif", "value 7", "[1, 2]");
  }
}
