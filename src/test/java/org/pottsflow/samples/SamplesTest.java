package org.pottsflow.samples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.pottsflow.cost.CostSettings;
import org.pottsflow.cost.Example;
import org.pottsflow.cost.Examples;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.io.AnyFiles;
import org.pottsflow.io.Samples;
import org.pottsflow.io.UserFolder;
import org.pottsflow.io.seeds.SeedFile;
import org.pottsflow.mark.Decisions;
import org.pottsflow.mark.Marks;
import org.pottsflow.segmentation.Job;
import org.pottsflow.segmentation.Segmenter;
import org.pottsflow.segmentation.Settings;
import org.pottsflow.segmentation.measure.ObjectSettings;

class SamplesTest {
  /** Tracing rays for every pixel would be slow. A prime step falls in line with no row. */
  private static final int STEP = 13;

  @ParameterizedTest
  @EnumSource
  void aSampleSegmentsIntoWhatWasDrawn(Samples sample) {
    SampleScene scene = sceneOf(sample);
    Image image = AnyFiles.read(sample.image());
    Grid grid = image.grid();
    LabelMap seeds = new SeedFile(sample.seeds()).read(grid);
    assertThat(grid).isEqualTo(scene.seeds().grid());
    assertThat(seeds.labels()).isEqualTo(scene.seeds().labels());
    assertThat(seeds.slots()).isEqualTo(scene.seeds().slots());

    Job job = new Job(image, seeds, sample.model(), Settings.DEFAULT);
    LabelMap labels = new Segmenter(image).segment(job).labels();
    int right = 0;
    for (int i = 0; i < grid.size(); i += STEP) {
      int truth =
          scene.truthAt(i % grid.width(), i / grid.width() % grid.height(), i / grid.sliceSize());
      assertThat(seeds.idAt(i)).as("the seed at index %d", i).isIn(0, truth);
      right += labels.idAt(i) == truth ? 1 : 0;
    }
    assertThat((double) right * STEP / grid.size()).isGreaterThan(0.95);
  }

  @ParameterizedTest
  @EnumSource
  void aSampleHasAThumbnail(Samples sample) throws IOException {
    assertThat(ImageIO.read(sample.thumbnail()).getWidth()).isEqualTo(360);
  }

  @Test
  void aSampleKeepsItsPathAndIsMendedIfDamaged() throws IOException {
    Path file = Samples.CELLS.image();
    assertThat(file).startsWith(UserFolder.path());
    Files.writeString(file, "overwritten");
    assertThat(Samples.CELLS.image()).isEqualTo(file);
    assertThat(file).hasSameBinaryContentAs(Path.of("images/cells.tif"));
  }

  @Test
  void strokesOnTwoWellsCountTheNucleiOfTheWholePlate() {
    Path plate = Samples.PLATE.image().getParent();
    Examples examples =
        Examples.of(
            IntStream.of(1, 2)
                .mapToObj(
                    well ->
                        Example.of(
                            AnyFiles.read(plate.resolve("well-" + well + ".png")),
                            new Well(well).seeds()))
                .toList());
    for (int well = 1; well <= Well.COUNT; well++) {
      Image image = AnyFiles.read(plate.resolve("well-" + well + ".png"));
      Job job =
          new Job(
              image,
              LabelMap.empty(image.grid(), Label.numbered(2)),
              Samples.PLATE.model(),
              Settings.DEFAULT.withCosts(CostSettings.DEFAULT.withBackground(2)),
              examples,
              Marks.NONE,
              Decisions.NONE);
      int[] numbers =
          new Segmenter(image).segment(job).objects(new ObjectSettings(true, true, 20)).numbers();
      assertThat(IntStream.of(numbers).max().orElseThrow())
          .as("well %d", well)
          .isCloseTo(new Well(well).nucleusCount(), within(1));
    }
  }

  private static SampleScene sceneOf(Samples sample) {
    return switch (sample) {
      case STILL_LIFE -> new StillLife();
      case CELLS -> new Cells();
      case CITRUS_SCAN -> new CitrusScan();
      case PLATE -> new Well(1);
    };
  }
}
