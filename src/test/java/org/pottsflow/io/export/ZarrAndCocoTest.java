package org.pottsflow.io.export;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pottsflow.cli.Cli;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.io.AnyFiles;
import org.pottsflow.io.Json;
import org.pottsflow.io.OnDisk;
import org.pottsflow.io.image.Containers;
import org.pottsflow.io.image.ImageFiles;
import org.pottsflow.io.image.Patterns;
import org.pottsflow.io.seeds.SeedFile;
import org.pottsflow.segmentation.measure.Blobs;

/**
 * The chunks and the annotations are decoded here as their specifications say, and not by our
 * readers.
 */
@OnDisk
class ZarrAndCocoTest {
  @TempDir Path folder;

  private static JsonObject json(Path file) throws IOException {
    return JsonParser.parseString(Files.readString(file)).getAsJsonObject();
  }

  @ParameterizedTest
  @CsvSource({"0.4, .zattrs, 1/1/0", "0.5, zarr.json, 1/c/1/0"})
  void labelsInZarrHaveTheirResolutionsNamesAndColours(
      String version, String metadata, String chunk) throws IOException {
    Grid grid = new Grid(300, 600, 1, Results.MICRONS);
    LabelMap labels = Blobs.of(grid, Results.LABELS, new Random(4));
    LabelFiles.write(labels, folder.resolve("in.tif"));
    Path store = folder.resolve("out.ome.zarr");
    for (int run = 0; run < 2; run++) {
      Cli.run(
              "segment",
              folder.resolve("in.tif"),
              "--from-labels",
              folder.resolve("in.tif"),
              "--zarr-version",
              version,
              "-o",
              store)
          .assertSucceeded();
    }

    assertThat(Files.readString(store.resolve(metadata)))
        .contains("\"version\": \"" + version, "micrometer", "image-label");
    try (InputStream in = new GZIPInputStream(Files.newInputStream(store.resolve(chunk)))) {
      byte[] bytes = in.readAllBytes();
      assertThat(
              IntStream.range(0, 44 * 256)
                  .filter(
                      i ->
                          i % 256 < 150
                              && (bytes[i] & 0xFF)
                                  != labels.idAt(
                                      grid.index(2 * (i % 256), 2 * (256 + i / 256), 0))))
          .isEmpty();
    }
    LabelMap back = new SeedFile(store).read(grid);
    assertThat(Results.ids(back)).isEqualTo(Results.ids(labels));
    assertThat(back.labels()).containsExactlyInAnyOrderElementsOf(Results.LABELS);
    assertThat(ImageFiles.resolutions(store, 0))
        .extracting(Grid::height)
        .containsExactly(600, 300, 150);
    assertThat(AnyFiles.names(folder)).containsExactlyInAnyOrder("in.tif", "out.ome.zarr");
  }

  @Test
  void aZarrThatIsNotOursIsNeverReplaced() {
    Path store = Containers.unpack("fortran.zarr", folder);
    float[] before = AnyFiles.read(store).channel(0);
    Cli.run("segment", Patterns.fixture("grey.png"), "--clusters", 2, "-o", store)
        .assertRefused("fortran.zarr");
    assertThat(AnyFiles.read(store).channel(0)).isEqualTo(before);
  }

  @Test
  void cocoCoversEachObjectExactlyAndIsJoinedForAFolder() throws IOException {
    Grid grid = new Grid(14, 9);
    Path images = Files.createDirectory(folder.resolve("in"));
    // A ring that reaches the top and the foot, and a rectangle.
    byte[] slots = new byte[grid.size()];
    for (int i = 0; i < slots.length; i++) {
      int x = i % 14;
      int y = i / 14;
      slots[i] =
          (byte)
              (x >= 1 && x < 4 && !(x == 2 && y == 4)
                  ? 1
                  : x >= 8 && x < 12 && y >= 2 && y < 5 ? 2 : 0);
    }
    for (String name : List.of("a10.png", "a9.png")) {
      LabelFiles.write(new LabelMap(grid, Label.numbered(2), slots), images.resolve(name));
      Files.copy(
          images.resolve(name), Files.createDirectories(folder.resolve("labels")).resolve(name));
    }
    Cli.run(
            "batch",
            images,
            "--from-labels",
            folder.resolve("labels"),
            "--coco",
            "-o",
            folder.resolve("out"))
        .assertSucceeded();

    JsonObject all = json(folder.resolve("out/coco.json"));
    assertThat(Json.objects(all, "images"))
        .map(image -> Json.string(image, "file_name"))
        .containsExactly("a9.png", "a10.png");
    List<JsonObject> objects = Json.objects(all, "annotations");
    assertThat(objects)
        .map(
            one ->
                Stream.of("id", "image_id", "category_id", "area", "bbox")
                    .map(one::get)
                    .toList()
                    .toString())
        .containsExactly(
            "[1, 1, 1, 26, [1,0,3,9]]",
            "[2, 1, 2, 12, [8,2,4,3]]",
            "[3, 2, 1, 26, [1,0,3,9]]",
            "[4, 2, 2, 12, [8,2,4,3]]");
    assertThat(objects.get(0).get("segmentation"))
        .hasToString("{\"size\":[9,14],\"counts\":[9,13,1,13,90]}");
    assertThat(
            Json.items(objects.get(1).getAsJsonArray("segmentation").get(0))
                .map(JsonElement::getAsInt))
        .containsExactlyInAnyOrder(8, 2, 12, 2, 12, 5, 8, 5);
  }
}
