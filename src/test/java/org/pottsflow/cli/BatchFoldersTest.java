package org.pottsflow.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pottsflow.image.Argb;
import org.pottsflow.io.AnyFiles;
import org.pottsflow.io.image.DicomFile;

/** Folders as people keep them. */
class BatchFoldersTest {
  @TempDir private Path folder;

  private Path at(String name) {
    return folder.resolve(name);
  }

  private Cli batch(Object... flags) {
    return Cli.run(
        Stream.concat(Stream.of("batch", at("in"), "-o", at("out")), Stream.of(flags)).toArray());
  }

  @Test
  void seedsPairBySuffixInTheImagesOwnFolder() throws IOException {
    Bands.image(at("in/a.png"));
    Bands.seeds(at("in/a_seeds.png"), 1, 2, 3);
    Bands.seeds(at("in/a_mask.png"), 7, 8, 9);
    Bands.image(at("in/b.ome.tif"));
    Bands.seeds(at("in/b-Mask.png"), 3, 2, 1);
    batch("--seeds", at("in")).assertSucceeded();
    assertThat(Bands.filesIn(at("out"))).containsExactlyInAnyOrder("a.png", "b.ome.png");
    Bands.assertBands(at("out/a.png"), 1, 2, 3);
    Bands.assertBands(at("out/b.ome.png"), 3, 2, 1);
  }

  @Test
  void anImageOfAFormatThatIsNotReadFailsByName() throws IOException {
    Bands.image(at("in/a.png"));
    Files.writeString(at("in/b.HEIC"), "\0\0\0\30ftypheic");
    Files.writeString(at("in/notes.txt"), "no image");
    Cli run = batch("--colors", Bands.COLORS);
    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err())
        .contains("b.HEIC", "1 segmented, 0 skipped, 1 failed")
        .doesNotContain("notes");
  }

  @Test
  void aClassKeepsItsIdInAFileThatLacksAnother() throws IOException {
    Files.createDirectories(at("seeds"));
    for (String name : List.of("abc", "xbc")) {
      Bands.image(at("in/" + name + ".png"));
      String shapes =
          IntStream.range(0, 3)
              .mapToObj(
                  k ->
                      "{'label': '%s', 'shape_type': 'line', 'points': [[%d, 5], [%<d, 30]]}"
                          .formatted(name.charAt(k), 20 * k + 10))
              .collect(Collectors.joining(","));
      Files.writeString(
          at("seeds/" + name + ".json"), ("{'shapes': [" + shapes + "]}").replace('\'', '"'));
    }
    batch("--seeds", at("seeds"), "--shard", "2/2").assertSucceeded();
    Bands.assertBands(at("out/xbc.png"), 4, 2, 3);
  }

  @Test
  void aBrushColourKeepsItsIdInAFileThatLacksASimilarOne() throws IOException {
    Files.createDirectories(at("seeds"));
    Map<String, int[]> brushes =
        Map.of(
            "a",
            new int[] {0xFF0000, 0xD00000, 0x0000FF},
            "b",
            new int[] {0x00E000, 0xD00000, 0x0000FF});
    for (Map.Entry<String, int[]> file : brushes.entrySet()) {
      Bands.image(at("in/" + file.getKey() + ".png"));
      BufferedImage layer =
          new BufferedImage(Bands.WIDTH, Bands.HEIGHT, BufferedImage.TYPE_INT_ARGB);
      IntStream.range(0, 60)
          .forEach(
              i ->
                  layer.setRGB(i / 20 * 20 + 10, 5 + i % 20, Argb.BLACK | file.getValue()[i / 20]));
      ImageIO.write(layer, "png", at("seeds/" + file.getKey() + ".png").toFile());
    }
    batch("--seeds", at("seeds")).assertSucceeded();
    Bands.assertBands(at("out/a.png"), 1, 13, 3);
    Bands.assertBands(at("out/b.png"), 2, 13, 3);
  }

  @Test
  void subFoldersAreMirroredAndShardsLeaveOneWholeTable() throws IOException {
    Bands.image(at("in/=A1/field.png"));
    Bands.image(at("in/A2/deep/field.png"));
    assertThat(
            batch("--colors", Bands.COLORS, "--recursive", "--objects", "--shard", "1/2")
                .assertSucceeded()
                .err())
        .contains("covers 1 of the 2");
    batch("--colors", Bands.COLORS, "--recursive", "--objects", "--shard", "2/2").assertSucceeded();
    Bands.assertBands(at("out/A2/deep/field.png"), 1, 2, 3);
    List<String> rows = Files.readAllLines(at("out/objects.csv"));
    assertThat(rows).hasSize(7);
    assertThat(rows.get(1)).startsWith("\"'=A1/field.png\",1,");
    assertThat(rows.get(6))
        .isEqualTo(
            "\"A2/deep/field.png\","
                + Files.readAllLines(at("out/objects/A2/deep/field.csv")).get(3));

    Files.delete(at("out/objects.csv"));
    assertThat(batch("--colors", Bands.COLORS, "--recursive", "--objects", "--skip-existing").err())
        .contains("2 skipped");
    assertThat(Files.readAllLines(at("out/objects.csv"))).isEqualTo(rows);
  }

  @Test
  void aResumeCompletesTheMasks() throws IOException {
    Bands.image(at("in/a.png"));
    batch("--colors", Bands.COLORS, "--masks").assertSucceeded();
    assertThat(batch("--colors", Bands.COLORS, "--masks", "--skip-existing").err())
        .contains("1 skipped");
    Files.delete(at("out/masks/a/2-Label-2.png"));
    batch("--colors", Bands.COLORS, "--masks", "--skip-existing").assertSucceeded();
    assertThat(Bands.filesIn(at("out/masks/a"))).hasSize(3);
  }

  @Test
  void aSubFolderOfSlicesIsOneVolumeAndNoOutputNamesItsPatient() throws IOException {
    Path series = Files.createDirectories(at("in/case"));
    for (int z = 0; z < 4; z++) {
      Files.write(series.resolve("IM" + z), DicomFile.slice("1.9.8.7", z, -z, z / 2 * 100));
    }
    batch("--clusters", 2, "--recursive", "--report", "--objects").assertSucceeded();
    assertThat(AnyFiles.read(at("out/case.nii.gz")).channel(0))
        .hasSize(24)
        .startsWith(1)
        .endsWith(2);

    Cli.run(
            "segment",
            series,
            "--clusters",
            2,
            "--save-project",
            at("out/a.pottsflow"),
            "-o",
            at("out/a.nii"))
        .assertSucceeded();
    Files.move(series.resolve("IM0"), series.resolve("renamed"));
    assertThat(
            Cli.run("segment", at("out/a.pottsflow"), "-o", at("out/a.nrrd"))
                .assertSucceeded()
                .out())
        .contains("stored");
    for (String file : Bands.filesIn(at("out"))) {
      assertThat(Files.readString(at("out/" + file), ISO_8859_1))
          .doesNotContain("Secret", "1.9.8.7");
    }
  }
}
