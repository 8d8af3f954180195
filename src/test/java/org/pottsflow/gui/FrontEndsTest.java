package org.pottsflow.gui;

import static org.assertj.core.api.Assertions.assertThat;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.Roi;
import ij.io.RoiEncoder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javafx.scene.control.TextArea;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.pottsflow.LabelImage;
import org.pottsflow.PottsFlow;
import org.pottsflow.cli.Cli;
import org.pottsflow.cost.appearance.AppearanceModel;
import org.pottsflow.cost.object.ObjectModel;
import org.pottsflow.cost.seeds.SeedModel;
import org.pottsflow.plugin.PluginRuns;
import org.pottsflow.work.Pages;

/** The same jobs through the window, {@code batch}, the Java API and the plug-in. */
class FrontEndsTest extends WindowFixture {
  /** What one front end gave: the ids of all time points, and the causes that it warned of. */
  private record Answer(List<Integer> ids, List<String> causes) {}

  private static final Pattern CAUSE = Pattern.compile("discs\\.tif: ([^;\\n]*[^;.\\n])");

  static Stream<Arguments> jobs() {
    return Stream.of(
        Arguments.of(new ObjectModel(), 1, 0.5, ""),
        Arguments.of(new AppearanceModel(), 1, 0.5, ""),
        Arguments.of(new ObjectModel(), 3, 0.5, "at time point 3, label 1 was not found again"));
  }

  @ParameterizedTest
  @MethodSource("jobs")
  void allGiveTheSameLabelsAndNotices(SeedModel model, int frames, double mu, String warning)
      throws IOException {
    Path images = Files.createDirectory(folder.resolve("images"));
    Random noise = new Random(1);
    Path file =
        TestImages.stack(
            images.resolve("discs.tif"),
            1,
            1,
            frames,
            (x, y, frame) ->
                (frame < 2 && Math.hypot(x - 60 - 9 * frame, y - 45) < 18 ? 150 : 60)
                    + 5 * (float) noise.nextGaussian());
    List<Roi> strokes =
        List.of(
            PluginRuns.stroke("a cell", 52, 45, 68, 45, 1),
            PluginRuns.stroke("background", 20, 90, 220, 90, 1));
    Path seeds = save(strokes, Files.createDirectory(folder.resolve("seeds")).resolve("discs.zip"));

    Cli batch =
        Cli.run(
                "batch",
                images,
                "--seeds",
                seeds.getParent(),
                "--model",
                model.name(),
                "--mu",
                mu,
                "--background",
                2,
                "--frame",
                "all",
                "-o",
                folder.resolve("batch"))
            .assertSucceeded();
    Answer expected = new Answer(ids(folder.resolve("batch"), frames), causes(batch.err()));
    assertThat(expected.ids).contains(0, 1);
    assertThat(expected.causes).hasSizeLessThanOrEqualTo(warning.isEmpty() ? 0 : 2);
    assertThat(String.join("\n", expected.causes)).startsWith(warning);

    PluginRuns plugin = PluginRuns.of(IJ.openImage(file.toString()), strokes, model, mu);
    assertThat(
            new Answer(
                ids(plugin.labels()),
                plugin.warnings().stream()
                    .map(notice -> notice.cause().split(";", -1)[0])
                    .toList()))
        .isEqualTo(expected);

    assertThat(window(file, seeds, model, mu, frames)).isEqualTo(expected);

    // The Java API takes one time point.
    PottsFlow api = PottsFlow.open(file).withSeeds(seeds).withMu(mu).withBackground(2);
    LabelImage first = (model.learnsFromExamples() ? api.withAppearanceModel() : api).segment();
    assertThat(IntStream.of(first.toArray()).boxed().toList())
        .isEqualTo(expected.ids.subList(0, TestImages.WIDTH * TestImages.HEIGHT));
    assertThat(causes(String.join("\n", first.warnings())))
        .isEqualTo(frames > 1 ? List.of("using the first of 3 frames") : expected.causes);
  }

  private Answer window(Path file, Path seeds, SeedModel model, double mu, int frames) {
    open(file);
    dialogs.willChoose(seeds);
    choose("_File", "Import Seeds…");
    Fx.await("the seeds", () -> workspace.document().get().seeds().usedCount() == 2);
    Fx.run(
        () -> {
          workspace.solving().live().set(false);
          workspace
              .document()
              .edit("Method", now -> now.withSource(model).withScope(Pages.Scope.FOLDER));
          workspace.adjustSettings("Smoothness", all -> all.withCosts(all.costs().withMu(mu)));
        });
    click("#apply-to-folder");
    dialogs.willChoose(folder.resolve("window"));
    reply("Choose Folder…");
    find("#label-results");
    String notes =
        Fx.get(
            () ->
                robot
                    .lookup("#batch-notes")
                    .<TextArea>tryQuery()
                    .map(TextArea::getText)
                    .orElse(""));
    reply("Close");
    return new Answer(ids(folder.resolve("window"), frames), causes(notes));
  }

  private static List<String> causes(String text) {
    return CAUSE.matcher(text).results().map(found -> found.group(1)).toList();
  }

  private static List<Integer> ids(Path results, int frames) {
    return ids(IJ.openImage(results.resolve(frames > 1 ? "discs.tif" : "discs.png").toString()));
  }

  private static List<Integer> ids(ImagePlus labels) {
    return IntStream.rangeClosed(1, labels.getStackSize())
        .mapToObj(labels.getStack()::getProcessor)
        .flatMap(plane -> IntStream.range(0, plane.getPixelCount()).mapToObj(plane::get))
        .toList();
  }

  private static Path save(List<Roi> rois, Path file) throws IOException {
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      for (Roi roi : rois) {
        zip.putNextEntry(new ZipEntry(roi.getName() + ".roi"));
        zip.write(RoiEncoder.saveAsByteArray(roi));
      }
    }
    return file;
  }
}
