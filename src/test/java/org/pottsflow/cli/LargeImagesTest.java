package org.pottsflow.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pottsflow.image.Box;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.image.TooLargeException;
import org.pottsflow.io.Json;
import org.pottsflow.io.export.LabelFiles;
import org.pottsflow.io.image.TargetImage;
import org.pottsflow.io.seeds.SeedFile;
import org.pottsflow.io.seeds.SeedRequest;
import org.pottsflow.io.seeds.SparseSeeds;
import org.pottsflow.notice.Notice;
import org.pottsflow.tiled.RepeatedTiff;

/** The commands on images that do not fit. Those that solve run in a process with a small heap. */
class LargeImagesTest {
  private static final int WIDTH = 7 * RepeatedTiff.TILE;
  private static final int HEIGHT = 6 * RepeatedTiff.TILE;

  @TempDir private Path folder;

  private Process start(String heap, Object... arguments) throws IOException {
    Stream<Object> java =
        Stream.of(
            Path.of(System.getProperty("java.home"), "bin", "java"),
            "-Xmx" + heap,
            "-XX:+UseG1GC",
            "-cp",
            System.getProperty("java.class.path"),
            Main.class.getName());
    return new ProcessBuilder(
            Stream.concat(java, Stream.of(arguments)).map(String::valueOf).toList())
        .redirectErrorStream(true)
        .start();
  }

  private String run(String heap, Object... arguments) throws IOException {
    Process process = start(heap, arguments);
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.onExit().join().exitValue()).as(output).isZero();
    return output;
  }

  @Test
  void batchWritesTiledLabelsTablesAndAReport() throws IOException {
    Path images = Files.createDirectory(folder.resolve("in"));
    RepeatedTiff.write(images.resolve("large.tif"), WIDTH, HEIGHT);
    RepeatedTiff.write(images.resolve("small.tif"), 300, 200);
    Path out = folder.resolve("out");
    Object[] batch = {
      "batch",
      images,
      "--colors",
      RepeatedTiff.COLORS,
      "--background",
      1,
      "--objects",
      "--report",
      "--skip-existing",
      "-o",
      out
    };
    assertThat(run("100m", batch))
        .contains("large.tif: 2 labels", " tiles, ", "small.png", "2 segmented");

    assertThat(Files.readAllBytes(out.resolve("large.tif")))
        .startsWith('I', 'I', 43)
        .hasSizeLessThan(WIDTH * HEIGHT / 20);
    assertFindsTheDiscs(out.resolve("large.tif"), 2);
    assertThat(CsvRows.read(out.resolve("objects/large.csv")).rows()).hasSize(8 * 7);
    JsonObject report =
        JsonParser.parseString(Files.readString(out.resolve("report/large.json")))
            .getAsJsonObject();
    JsonObject small =
        JsonParser.parseString(Files.readString(out.resolve("report/small.json")))
            .getAsJsonObject();
    assertThat(report.keySet()).containsAll(small.keySet());
    assertThat(List.of(report.get("tiled").getAsBoolean(), small.get("tiled").getAsBoolean()))
        .containsExactly(true, false);
    assertThat(report.getAsJsonObject("tiles").get("gapCertifies").getAsString())
        .contains("each tile");
    assertThat(Cli.run(batch).err()).contains("2 skipped");
  }

  private static void assertFindsTheDiscs(Path file, int id) {
    LabelMap labels = new SeedFile(file).read(new Grid(WIDTH, HEIGHT));
    assertThat(
            IntStream.range(0, WIDTH * HEIGHT)
                .filter(i -> (labels.idAt(i) == id) != RepeatedTiff.isDisc(i % WIDTH, i / WIDTH))
                .count())
        .isLessThan(WIDTH * HEIGHT / 500);
  }

  @Test
  void seedsThatDoNotFitAreReadAsRuns() throws IOException {
    Grid grid = new Grid(WIDTH, HEIGHT);
    byte[] slots = new byte[grid.size()];
    Arrays.fill(slots, grid.index(230, 250, 0), grid.index(280, 250, 0), (byte) 1);
    Arrays.fill(slots, grid.index(60, 130, 0), grid.index(400, 130, 0), (byte) 2);
    LabelFiles.write(
        new LabelMap(grid, List.of(Label.of(5).withName("Disc"), Label.of(9)), slots),
        folder.resolve("seeds.tif"));
    Path slide = RepeatedTiff.write(folder.resolve("slide.tif"), WIDTH, HEIGHT);
    run(
        "160m",
        "segment",
        slide,
        "--seeds",
        folder.resolve("seeds.tif"),
        "--model",
        "appearance",
        "-o",
        folder.resolve("o.tif"));
    assertFindsTheDiscs(folder.resolve("o.tif"), 5);
    assertThat(new SeedFile(folder.resolve("o.tif")).read(grid).labels().get(0).name())
        .isEqualTo("Disc");

    SparseSeeds streamed =
        SparseSeeds.read(
            folder.resolve("seeds.tif"),
            new SeedRequest(TargetImage.of(grid), null, Set.of(), warning -> {}),
            whole -> {
              throw new TooLargeException(Notice.of("no room"));
            });
    assertThat(streamed.labels()).extracting(Label::id).containsExactly(5, 9);
    assertThat(streamed.in(Box.of(grid)).slots()).isEqualTo(slots);
  }

  /** Every file below a folder, with its bytes as text. */
  private static Map<String, String> contents(Path root) throws IOException {
    Map<String, String> contents = new TreeMap<>();
    try (Stream<Path> files = Files.walk(root)) {
      for (Path file :
          files
              .filter(Files::isRegularFile)
              .filter(one -> !one.toString().contains(".shards"))
              .toList()) {
        contents.put(root.relativize(file).toString(), Files.readString(file, ISO_8859_1));
      }
    }
    return contents;
  }

  private Object[] shard(String share, Path out) {
    return new Object[] {
      "segment",
      folder.resolve("slide.tif"),
      "--colors",
      RepeatedTiff.COLORS,
      "--background",
      1,
      "--shard",
      share,
      "--objects",
      out.resolve("objects.csv"),
      "--geojson",
      out.resolve("o.geojson"),
      "-o",
      out.resolve("o.ome.zarr")
    };
  }

  @Test
  void threeShardsOfWhichOneIsKilledGiveTheFilesOfOneRun() throws IOException {
    RepeatedTiff.write(folder.resolve("slide.tif"), WIDTH, HEIGHT);
    Path one = Files.createDirectory(folder.resolve("one"));
    Path three = Files.createDirectory(folder.resolve("three"));
    run("64m", shard("1/1", one));

    Process killed = start("64m", shard("2/3", three));
    File tiles = three.resolve("o.ome.zarr.shards").toFile();
    while (killed.isAlive()
        && (!tiles.exists() || tiles.list((parent, name) -> name.startsWith("tile")).length == 0)) {
      LockSupport.parkNanos(5_000_000);
    }
    killed.destroyForcibly().onExit().join();
    Path solved = tiles.listFiles((parent, name) -> name.startsWith("tile"))[0].toPath();
    FileTime stamp = Files.getLastModifiedTime(solved);
    run("64m", shard("2/3", three));
    run("200m", shard("3/3", three));
    assertThat(Files.getLastModifiedTime(solved)).isEqualTo(stamp);
    assertThat(contents(three)).isEmpty();

    run("64m", shard("1/3", three));
    assertThat(contents(three)).isEqualTo(contents(one));
    assertFindsTheDiscs(three.resolve("o.ome.zarr"), 2);
    assertThat(CsvRows.read(three.resolve("objects.csv")).rows()).hasSize(8 * 7);
  }

  @Test
  void shardsWithOtherFlagsDoNotMix() throws IOException {
    Path slide = RepeatedTiff.write(folder.resolve("slide.tif"), 300, 200);
    Path out = folder.resolve("o.ome.zarr");
    Cli.run("segment", slide, "--colors", RepeatedTiff.COLORS, "--shard", "1/2", "-o", out)
        .assertSucceeded();
    Cli.run(
            "segment",
            slide,
            "--colors",
            RepeatedTiff.COLORS,
            "--mu",
            3,
            "--shard",
            "2/2",
            "-o",
            out)
        .assertRefused("other flags");
  }

  @Test
  void tilesKeepTouchUpsAndOutlineEachObjectOnce() throws IOException {
    Path slide = RepeatedTiff.write(folder.resolve("slide.tif"), WIDTH, HEIGHT);
    Grid grid = new Grid(WIDTH, HEIGHT);
    byte[] slots = new byte[grid.size()];
    Arrays.fill(slots, grid.index(480, 512, 0), grid.index(545, 512, 0), (byte) 1);
    LabelFiles.write(new LabelMap(grid, Label.numbered(1), slots), folder.resolve("strokes.tif"));
    assertThat(
            run(
                "100m",
                "segment",
                slide,
                "--colors",
                RepeatedTiff.COLORS,
                "--background",
                1,
                "--touch-ups",
                folder.resolve("strokes.tif"),
                "--geojson",
                folder.resolve("o.geojson"),
                "--objects",
                folder.resolve("o.csv"),
                "-o",
                folder.resolve("o.tif")))
        .contains(" tiles");

    LabelMap labels = new SeedFile(folder.resolve("o.tif")).read(grid);
    LabelMap outlined = new SeedFile(folder.resolve("o.geojson")).read(grid);
    assertThat(List.of(labels.idAt(grid.index(512, 520, 0)), labels.idAt(grid.index(256, 264, 0))))
        .containsExactly(0, 2);
    assertThat(
            IntStream.range(0, grid.size())
                .filter(i -> (labels.idAt(i) == 2) != (outlined.idAt(i) == 2)))
        .isEmpty();
    assertThat(
            Json.objects(
                JsonParser.parseString(Files.readString(folder.resolve("o.geojson")))
                    .getAsJsonObject(),
                "features"))
        .hasSameSizeAs(CsvRows.read(folder.resolve("o.csv")).rows());
  }

  @Test
  void aKilledRunLeavesNothingUnderTheFinalNames() throws IOException {
    Path slide = RepeatedTiff.write(folder.resolve("slide.tif"), 40_000, 30_000);
    Process process =
        start(
            "100m",
            "segment",
            slide,
            "--colors",
            RepeatedTiff.COLORS,
            "--soft",
            folder.resolve("soft.tif"),
            "-o",
            folder.resolve("o.tif"));
    while (process.isAlive()
        && Stream.of(folder.toFile().listFiles())
            .noneMatch(file -> file.getName().startsWith(".") && file.length() > 0)) {
      LockSupport.parkNanos(20_000_000);
    }
    assertThat(process.isAlive()).isTrue();
    process.destroyForcibly().onExit().join();
    assertThat(folder.toFile().list((parent, name) -> !name.startsWith(".")))
        .containsExactly("slide.tif");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      --clusters 2 -o OUT/o.png                           | would have to end in .tif
      --clusters 2 -o OUT/o.tif --overlay OUT/v.tif       | needs the whole image; leave out --overlay
      --clusters 2 -o OUT/o.tif --trace OUT/t.csv         | needs the whole image; leave out --trace
      --seeds OUT/slide.tif -o OUT/o.tif                  | --model appearance
      """)
  void whatCannotBeTiledIsRefusedWithWhatItNeeds(String flags, String reason) throws IOException {
    Path slide = RepeatedTiff.write(folder.resolve("slide.tif"), 30_000, 30_000);
    Object[] words =
        Stream.concat(
                Stream.of("segment", slide),
                Stream.of(flags.split(" ")).map(word -> word.replace("OUT", folder.toString())))
            .toArray();
    Cli.run(words).assertRefused("slide.tif", "GB of memory", "POTTSFLOW_MEMORY", reason);
    assertThat(folder.toFile().list()).containsExactly("slide.tif");
  }
}
