package org.pottsflow.segmentation.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pottsflow.cost.pixel.ClusterSource;
import org.pottsflow.cost.pixel.ColorSource;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.image.PackedLabels;
import org.pottsflow.image.Spacing;
import org.pottsflow.potts.SolverSettings;
import org.pottsflow.segmentation.Job;
import org.pottsflow.segmentation.Segmentation;
import org.pottsflow.segmentation.Segmenter;
import org.pottsflow.segmentation.Settings;

class ComparisonTest {
  private static final Sweep ALPHAS = Parameter.ALPHA.usualSweep();
  private static final Job FLAT = noisyStripes(new Grid(48, 30), true);

  @ParameterizedTest
  @CsvSource({"ALPHA, 1, true", "MU, 1, true", "S, 1, true", "ALPHA, 4, true", "MU, 4, false"})
  void eachRunGivesWhatItWouldGiveAlone(Parameter parameter, int depth, boolean plain) {
    Job job = noisyStripes(new Grid(40, 22, depth, Spacing.PIXELS), plain);
    Sweep sweep = parameter.usualSweep();

    ComparisonState standings = compare(job, sweep);

    for (int run = 0; run < sweep.size(); run++) {
      Segmentation alone = alone(job, sweep.settings(job.settings(), run));
      RunStatus entry = standings.entries().get(run);
      assertThat(entry.trace()).isEqualTo(alone.trace());
      assertThat(entry.outcome().orElseThrow().labelEnergy()).isEqualTo(alone.labelEnergy());
      assertThat(standings.latest().open(0).labels().get(run).slots())
          .isEqualTo(alone.labels().slots());
    }
  }

  @Test
  void theRunsStartAlikeAndStayAtTheSameIteration() {
    List<ComparisonState> rounds = new ArrayList<>();
    Comparison.run(FLAT, ALPHAS, () -> false, rounds::add);

    assertThat(rounds.get(0).latest().iteration()).isZero();
    assertThat(rounds.get(0).latest().open(0).differing()).containsOnly(0.0);
    assertThat(rounds).hasSizeGreaterThan(20);
    for (ComparisonState round : rounds) {
      assertThat(round.entries())
          .allMatch(e -> e.outcome().isPresent() || e.iterations() == round.latest().iteration());
    }
  }

  @Test
  void aSnapshotHoldsTheLabelsOfARunCutShortThere() {
    UnpackedSnapshot early = compare(FLAT, ALPHAS).history().get(6).open(0);

    Settings half = ALPHAS.settings(FLAT.settings(), 2);
    Settings cut = half.withSolver(half.solver().withMaxIterations(early.iteration()));
    byte[] expected = alone(FLAT, cut).labels().slots();
    byte[] first = early.labels().get(0).slots();
    long unlike = IntStream.range(0, first.length).filter(i -> first[i] != expected[i]).count();
    assertThat(early.labels().get(2).slots()).isEqualTo(expected);
    assertThat(early.differing().get(2)).isPositive().isEqualTo((double) unlike / first.length);
  }

  @Test
  void alphaChangesTheSpeedAndMuTheResult() {
    ComparisonState byAlpha = compare(FLAT, ALPHAS);
    List<RunStatus> runs = byAlpha.entries();

    assertThat(runs.get(2).iterations()).isLessThan(runs.get(0).iterations());
    assertThat(runs.get(3).trace()).isEqualTo(runs.get(0).trace());
    assertThat(byAlpha.latest().open(0).differing()).allMatch(share -> share < 0.005);
    assertThat(compare(FLAT, Parameter.MU.usualSweep()).latest().open(0).differing().get(2))
        .isGreaterThan(0.05);
  }

  @Test
  void cancellingEndsTheRunsAndTheirThreads() throws InterruptedException {
    Settings threaded = FLAT.settings().withSolver(SolverSettings.PLAIN.withThreads(2));
    List<Thread> earlier = List.copyOf(Thread.getAllStackTraces().keySet());
    List<ComparisonState> rounds = new ArrayList<>();

    assertThatThrownBy(
            () ->
                Comparison.run(
                    FLAT.withSettings(threaded), ALPHAS, () -> rounds.size() == 3, rounds::add))
        .isInstanceOf(CancellationException.class);

    assertThat(rounds).hasSize(3);
    for (Thread thread : Thread.getAllStackTraces().keySet()) {
      if (thread.getName().startsWith("pottsflow-worker") && !earlier.contains(thread)) {
        thread.join(10_000);
        assertThat(thread.isAlive()).isFalse();
      }
    }
  }

  @Test
  void runsThatFitAloneButNotTogetherAreRefusedBeforeAnyBegins() {
    // 64 labels take more than a kilobyte for each pixel.
    Grid grid = new Grid(1000, (int) (Runtime.getRuntime().maxMemory() / 8_000_000));
    Job job =
        new Job(
            Image.of(grid, 8, new float[grid.size()]),
            LabelMap.empty(grid, Label.numbered(64)),
            new ClusterSource(),
            Settings.DEFAULT);
    Sweep many = new Sweep(Parameter.S, IntStream.range(1, 13).asDoubleStream().boxed().toList());

    assertThatThrownBy(() -> compare(job, many))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("comparing 12 runs", "-Xmx");
  }

  @Test
  void theHistoryKeepsToItsBudgetWithTheStartTheEarlyIterationsAndTheLatest() {
    List<PackedLabels> labels = List.of(new PackedLabels(FLAT.seeds()));
    SnapshotHistory history = new SnapshotHistory(12L * labels.get(0).bytes());

    IntStream.rangeClosed(0, 1000).forEach(k -> history.add(new Snapshot(k, labels)));

    List<Integer> kept = history.snapshots().stream().map(Snapshot::iteration).toList();
    assertThat(kept).hasSize(12).isSorted().startsWith(0).endsWith(1000);
    assertThat(kept).filteredOn(k -> k <= 32).hasSizeBetween(4, 8);
  }

  @Test
  void aSweepNeedsAFewDifferentValuesInRange() {
    Map.of(
            List.of(0.5), "takes 2 to 12 values of alpha, but got 1",
            List.of(0.0, -0.0), "must all differ",
            List.of(0.5, 1.5), "alpha must be in [0, 1], but was 1.5")
        .forEach(
            (values, message) ->
                assertThatIllegalArgumentException()
                    .isThrownBy(() -> new Sweep(Parameter.ALPHA, values))
                    .withMessageContaining(message));
  }

  private static ComparisonState compare(Job job, Sweep sweep) {
    return Comparison.run(job, sweep, () -> false, round -> {});
  }

  private static Segmentation alone(Job job, Settings settings) {
    return new Segmenter(job.image()).segment(job.withSettings(settings));
  }

  private static Job noisyStripes(Grid grid, boolean plain) {
    Random random = new Random(1);
    float[] grey = new float[grid.size()];
    for (int i = 0; i < grey.length; i++) {
      double stripe = 50 + 75 * Math.floor(3.0 * (i % grid.width()) / grid.width());
      grey[i] = (float) Math.max(0, Math.min(255, stripe + 35 * random.nextGaussian()));
    }
    return new Job(
        Image.of(grid, 8, grey),
        LabelMap.empty(grid, Label.numbered(3)),
        new ColorSource(Map.of(1, 0x323232, 2, 0x7D7D7D, 3, 0xC8C8C8)),
        Settings.DEFAULT.withSolver(Sweep.solver(SolverSettings.DEFAULT.withThreads(1), plain)));
  }
}
