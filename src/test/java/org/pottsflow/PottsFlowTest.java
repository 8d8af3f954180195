package org.pottsflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pottsflow.image.InputException;

class PottsFlowTest {
  @Test
  void guessesAboutTheImageAndTheSeedsAreWarnings() {
    Path extraSamples =
        Path.of("src/test/resources/org/pottsflow/io/image/fixtures/cmyk-extra.tif");
    assertThat(PottsFlow.open(extraSamples).withColors(0, 0xFFFFFF).segment().warnings())
        .singleElement()
        .asString()
        .startsWith(extraSamples + ": ")
        .contains("are left out");

    Path stored = Path.of("src/test/resources/org/pottsflow/io/project/1.0.0");
    PottsFlow seeded =
        PottsFlow.open(stored.resolve("rgb.png")).withSeeds(stored.resolve("grey.png"));
    assertThat(seeded.segment().warnings())
        .singleElement()
        .asString()
        .contains("grey.png")
        .doesNotContain("--");
    assertThat(seeded.withClusters(2).segment().warnings()).isEmpty();
  }

  @TempDir private Path folder;

  @Test
  void eachCostSourceSplitsTheHalvesWithItsOwnIds() throws IOException {
    PottsFlow image = PottsFlow.open(TwoHalves.image(folder)).withAlpha(1);
    PottsFlow seeded = image.withSeeds(TwoHalves.seeds(folder));

    assertThat(idsAtTheEdge(seeded)).containsExactly(9, 4);
    assertThat(idsAtTheEdge(seeded.withAppearanceModel())).containsExactly(9, 4);
    assertThat(idsAtTheEdge(image.withColors(0xFF0000, 0x0000FF))).containsExactly(1, 2);
    assertThat(idsAtTheEdge(image.withClusters(2))).containsExactly(2, 1);
    assertThat(idsAtTheEdge(image.withColors(0xFF0000, 0x0000FF).withMu(30))).containsExactly(2, 2);
  }

  @Test
  void aSavedResultHoldsTheIds() throws IOException {
    LabelImage labels =
        PottsFlow.open(TwoHalves.image(folder)).withSeeds(TwoHalves.seeds(folder)).segment();

    labels.save(folder.resolve("out.png"));

    assertThat(labels.stopReason().converged()).isTrue();
    assertThat(ImageIO.read(folder.resolve("out.png").toFile()).getRaster().getSample(0, 23, 0))
        .isEqualTo(9);
    assertThatThrownBy(() -> labels.idAt(40, 0, 0)).isInstanceOf(IndexOutOfBoundsException.class);
  }

  @Test
  void anImageWithoutCostsIsRefused() throws IOException {
    PottsFlow image = PottsFlow.open(TwoHalves.image(folder));

    assertThatThrownBy(image::segment)
        .isInstanceOf(InputException.class)
        .hasMessageContaining("two");
  }

  private static List<Integer> idsAtTheEdge(PottsFlow job) {
    LabelImage labels = job.segment();
    return List.of(labels.idAt(14, 12, 0), labels.idAt(15, 12, 0));
  }
}
