package org.pottsflow.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReproduceCommandTest {
  @TempDir Path folder;
  private String out = "";

  @Test
  void basisPursuitNeedsAboutThreeQuartersOfTheIterationsUnderTheOptimalRule() throws IOException {
    CsvRows table = reproduce("basis-pursuit", "--sizes", "200,100");

    assertThat(table.texts("size")).containsExactly("100", "100", "200", "200");
    assertThat(table.texts("rule")).containsExactly("classic", "optimal", "classic", "optimal");
    List<Double> iterations = table.numbers("iterations");
    List<Double> objectives = table.numbers("objective");
    for (int row = 0; row < 4; row += 2) {
      assertThat(iterations.get(row + 1) / iterations.get(row)).isBetween(0.7, 0.87);
      assertThat(objectives.get(row + 1)).isCloseTo(objectives.get(row), within(1e-5));
    }
    assertThat(out).contains("464 / 342", "Figure 6.1");
    assertThat(out).containsPattern("\n +0\\.5 +" + table.texts("iterations").get(1) + " ");
  }

  @Test
  void theHeuristicAssignsSoonestAndAsWell() throws IOException {
    CsvRows table = reproduce("assignment", "--sizes", "50");

    assertThat(table.texts("rule")).containsExactly("classic", "optimal", "heuristic");
    assertThat(table.numbers("iterations")).isSortedAccordingTo((a, b) -> Double.compare(b, a));
    double classic = table.numbers("objective").get(0);
    assertThat(table.numbers("objective")).allMatch(value -> Math.abs(value - classic) < 1e-5);
    assertThat(classic).isBetween(470.0, 495.0);
    assertThat(out).contains("317 / 275 / 57");
  }

  @Test
  void theCounterexampleGrowsAsItsEigenvalueSays() throws IOException {
    CsvRows table = reproduce("counterexample");

    assertThat(table.texts("stopReason"))
        .containsExactly("step-length", "step-length", "iteration-limit", "diverged");
    assertThat(out).containsPattern("diverged .* 1\\.04 +1\\.04");
  }

  @Test
  void pottsRunsThePlainSolverOnTheGivenImage() throws IOException {
    Path image = NoisyDisc.write(folder.resolve("disc.png"));

    CsvRows table = reproduce("potts", image, "--colors", NoisyDisc.COLORS, "--sizes", "3");

    Path labels = folder.resolve("labels.png");
    Cli alone =
        Cli.run("segment", image, "--colors", NoisyDisc.COLORS, "--plain", "--s", 3, "-o", labels);
    assertThat(alone.out()).contains(" " + table.texts("iterations").get(1) + " iterations");
    assertThat(table.numbers("objective").get(1))
        .isCloseTo(table.numbers("objective").get(0), withinPercentage(0.1));
    assertThat(out).contains("426 / 335");
    assertThat(reproduce("potts", image, "--sizes", "5").rows()).hasSize(2);
    assertThat(out).contains("4 labels");
  }

  @Test
  void mistakesAreRefusedBeforeAnythingRuns() {
    Cli.run("reproduce", "lasso").assertRefused("lasso", "basis-pursuit");
    Cli.run("reproduce", "assignment", "--sizes", "0").assertRefused("size", "was 0");
    Cli.run("reproduce", "assignment", "--sizes", "40000").assertRefused("memory");
    Cli.run("reproduce", "assignment", "--mu", "1").assertRefused("only to potts");
    Cli.run("reproduce", "counterexample", "--sizes", "3").assertRefused("--sizes");
    Cli.run("reproduce", "potts", folder.resolve("absent.png")).assertRefused("absent.png");
    Cli.run("reproduce", "assignment", "--plot", folder.resolve("a.pdf")).assertRefused("a.pdf");
    assertThat(folder).isEmptyDirectory();
  }

  private CsvRows reproduce(Object... arguments) throws IOException {
    Path csv = folder.resolve("table.csv");
    Path plot = folder.resolve("plot.png");
    Stream<Object> files = Stream.of("reproduce", "--csv", csv, "--plot", plot);
    out = Cli.run(Stream.concat(files, Stream.of(arguments)).toArray()).assertSucceeded().out();
    assertThat(ImageIO.read(plot.toFile()).getWidth()).isEqualTo(1440);
    return CsvRows.read(csv);
  }
}
