package org.pottsflow.segmentation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pottsflow.cost.CostSource;
import org.pottsflow.cost.Costs;
import org.pottsflow.cost.appearance.AppearanceModel;
import org.pottsflow.cost.appearance.ExampleSource;
import org.pottsflow.cost.pixel.StackSource;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Heap;
import org.pottsflow.image.Image;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.image.Plane;
import org.pottsflow.potts.ArrayProblem;
import org.pottsflow.potts.SolverSettings;
import org.pottsflow.primaldual.StopReason;

class SegmenterTest {
  @Test
  void twoStrokesFindTheEdgeAndKeepTheirIds() {
    Segmentation result = new Segmenter(Jobs.IMAGE).segment(Jobs.strokes(20, 280));

    assertThat(result.stopReason()).isEqualTo(StopReason.GAP);
    assertThat(
            IntStream.range(0, Jobs.GRID.size())
                .filter(i -> result.labels().idAt(i) != (i % 300 < Jobs.EDGE ? 7 : 300)))
        .hasSizeLessThan(Jobs.GRID.size() / 500);
  }

  @Test
  void aResultDoesNotDependOnEarlierJobs() {
    Segmenter used = new Segmenter(Jobs.IMAGE);
    used.preview(Jobs.strokes(200, 60), () -> false);
    used.segment(Jobs.strokes(200, 60));

    assertThat(used.segment(Jobs.strokes(20, 280)).trace())
        .isEqualTo(new Segmenter(Jobs.IMAGE).segment(Jobs.strokes(20, 280)).trace());
  }

  @Test
  void seedsOfAnotherSizeAreRefused() {
    Job job = Jobs.strokes(20, 280);
    LabelMap small = LabelMap.empty(new Grid(60, 40), Jobs.LABELS);

    assertThatThrownBy(() -> new Job(job.image(), small, job.source(), job.settings()))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("60 x 40", "300 x 170");
  }

  @Test
  void aJobThatCannotFitSaysWhatItNeedsAndHowToGiveIt() {
    assertThatThrownBy(() -> Heap.require(5L << 30, "this", 512 << 20))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("needs 5.3 GB", "there is 512 MB", "-Xmx6g");
    assertThatThrownBy(() -> MemoryBudget.require(new Grid(1_000_000_000, 1), 3, 64))
        .isInstanceOf(InputException.class);
  }

  @Test
  void twentyFourMegapixelsWithFourLabelsAreAdmittedToFourGigabytes() {
    long bytes = MemoryBudget.bytesNeeded(new Grid(6000, 4000), 3, 4, SolverSettings.DEFAULT);

    assertThat(bytes).isGreaterThan(100L * 24_000_000);
    assertThatCode(() -> Heap.require(bytes, "this", 4L << 30)).doesNotThrowAnyException();
  }

  @Test
  void aCostStackAndAnExampleCountTowardsTheMemory() {
    Job strokes = Jobs.strokes(20, 280);
    int pixels = Jobs.GRID.size();
    Image planes = Image.of(Jobs.GRID, 32, new float[pixels], new float[pixels]);
    CostSource stack = new StackSource(planes, false);
    CostSource example = new ExampleSource(Jobs.IMAGE, strokes.seeds());
    long alone = MemoryBudget.bytesNeeded(Jobs.GRID, 1, 2, SolverSettings.DEFAULT);

    assertThat(MemoryBudget.bytesNeeded(strokes.withSource(stack))).isEqualTo(alone + 8L * pixels);
    assertThat(MemoryBudget.bytesNeeded(strokes.withSource(example)))
        .isEqualTo(alone + 2 * new AppearanceModel().bytesNeeded(Jobs.GRID, 1, 2) + 5L * pixels);
  }

  @Test
  void uncertaintyIsHighestWhereTheCostsDoNotBackTheLabel() {
    Grid grid = new Grid(4, 1);
    List<Label> labels = Label.numbered(2);
    float[][] rho = {{0, 0, 0, 2}, {Float.POSITIVE_INFINITY, 5, 1, 1}};
    Costs costs = new Costs(labels, new ArrayProblem(grid, rho, new float[4]));

    float[] map =
        CostMaps.uncertainty(
            costs, new LabelMap(grid, labels, new byte[] {1, 1, 1, 1}), Plane.XY, 0);

    assertThat(map).isSorted().doesNotHaveDuplicates().startsWith(0).endsWith(1);
    assertThat(CostMaps.cost(costs, 1, Plane.XY, 0)).isEqualTo(rho[1]);
  }
}
