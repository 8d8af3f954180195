package org.pottsflow.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import ij.ImagePlus;
import ij.gui.Roi;
import ij.io.RoiDecoder;
import ij.process.ShortProcessor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pottsflow.PottsFlow;
import org.pottsflow.io.AnyFiles;

/** The outlines of imported objects, of which number 40 has two pieces, one of them with a hole. */
class ImportedOutlinesTest {
  private static final int[] MASK = {
    40, 40, 40, 0, 0, 7, 7,
    40, 0, 40, 0, 0, 7, 7,
    40, 40, 40, 0, 0, 0, 0,
    0, 0, 0, 40, 40, 0, 0
  };

  @TempDir private Path folder;

  @BeforeEach
  void export() {
    ShortProcessor pixels = new ShortProcessor(7, 4);
    IntStream.range(0, MASK.length).forEach(i -> pixels.set(i, MASK[i]));
    AnyFiles.saveWithImageJ(new ImagePlus("", pixels), folder.resolve("mask.tif"));
    FirstRelease.run(
        "segment OUT/mask.tif --from-instances OUT/mask.tif -o OUT/o.tif --rois OUT/rois.zip --geojson OUT/o.geojson",
        folder);
  }

  @Test
  void anObjectInPiecesIsOneRoi() throws IOException {
    try (ZipFile zip = new ZipFile(folder.resolve("rois.zip").toFile())) {
      assertThat(zip.stream().map(ZipEntry::getName))
          .containsExactly("1-Label-1_40.roi", "1-Label-1_7.roi");
      Roi roi =
          RoiDecoder.openFromByteArray(
              zip.getInputStream(zip.getEntry("1-Label-1_40.roi")).readAllBytes());
      assertThat(roi.getContainedPoints())
          .hasSize(10)
          .allMatch(point -> MASK[7 * point.y + point.x] == 40);
    }
  }

  @Test
  void anObjectInPiecesIsOneFeature() throws IOException {
    JsonArray features =
        JsonParser.parseString(Files.readString(folder.resolve("o.geojson")))
            .getAsJsonObject()
            .getAsJsonArray("features");
    assertThat(features.asList())
        .map(JsonElement::getAsJsonObject)
        .map(
            feature ->
                feature.getAsJsonObject("geometry").get("type").getAsString()
                    + feature
                        .getAsJsonObject("properties")
                        .getAsJsonObject("measurements")
                        .get("object"))
        .containsExactly("MultiPolygon40", "Polygon7");
  }

  @ParameterizedTest
  @ValueSource(strings = {"rois.zip", "o.geojson"})
  void outlinesBringTheNumbersBack(String name) {
    assertThat(
            PottsFlow.open(folder.resolve("mask.tif"))
                .withInstances(folder.resolve(name))
                .segment()
                .toInstanceArray())
        .isEqualTo(MASK);
  }
}
