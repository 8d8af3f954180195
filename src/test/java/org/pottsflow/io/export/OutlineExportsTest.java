package org.pottsflow.io.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import ij.ImagePlus;
import ij.gui.Roi;
import ij.io.RoiDecoder;
import ij.process.FloatProcessor;
import ij.process.ImageStatistics;
import java.awt.Point;
import java.awt.geom.Path2D;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.ZipInputStream;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pottsflow.cost.Phantom;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.LabelMap;
import org.pottsflow.image.Spacing;
import org.pottsflow.io.seeds.SeedFile;
import org.pottsflow.segmentation.measure.Blobs;
import org.pottsflow.segmentation.measure.ObjectMap;
import org.pottsflow.segmentation.measure.ObjectSettings;

class OutlineExportsTest {
  private static final Gson GSON = new Gson();

  @TempDir Path folder;

  private static ExportSource randomResult(Random random, int depth) {
    Grid grid = new Grid(1 + random.nextInt(20), 1 + random.nextInt(12), depth, Results.MICRONS);
    return Results.of(Results.photo(grid, 8), Blobs.of(grid, Results.LABELS, random));
  }

  private List<Roi> rois(ExportSource source) throws IOException {
    Path file = folder.resolve("rois.zip");
    Export.ROIS.write(file, source);
    List<Roi> rois = new ArrayList<>();
    try (ZipInputStream zip = new ZipInputStream(Files.newInputStream(file))) {
      while (zip.getNextEntry() != null) {
        rois.add(RoiDecoder.openFromByteArray(zip.readAllBytes()));
      }
    }
    return rois;
  }

  private void assertRoisCoverEachObjectOnce(ExportSource source) throws IOException {
    LabelMap labels = source.labels();
    int[] objects = new int[labels.grid().size()];
    for (Roi roi : rois(source)) {
      int slot = 0;
      int object = Integer.parseInt(roi.getProperty("object"));
      for (Point p : roi.getContainedPoints()) {
        int i = labels.grid().index(p.x, p.y, Math.max(0, roi.getPosition() - 1));
        objects[i] += object;
        slot = labels.slots()[i];
      }
      assertThat(roi.getProperty("name")).isEqualTo(Results.LABELS.get(slot - 1).name());
      assertThat(roi.getStrokeColor().getRGB() & 0xFFFFFF)
          .isEqualTo(Results.LABELS.get(slot - 1).rgb());
    }
    assertThat(objects).isEqualTo(Blobs.objectNumbers(labels));
  }

  @Test
  void imageJFillsTheRoisToTheSameObjects() throws IOException {
    Random random = new Random(1);
    for (int trial = 0; trial < 40; trial++) {
      assertRoisCoverEachObjectOnce(randomResult(random, 1 + trial % 3));
    }
  }

  @Test
  void roisReachBeyondSixteenBitCoordinates() throws IOException {
    Grid grid = new Grid(70_000, 3);
    byte[] slots = new byte[grid.size()];
    Arrays.fill(slots, 40_000, 40_010, (byte) 1);
    Arrays.fill(slots, 69_990, 70_000, (byte) 2);
    Image image = Image.of(grid, 8, new float[grid.size()]);
    assertRoisCoverEachObjectOnce(Results.of(image, new LabelMap(grid, Results.LABELS, slots)));
  }

  @Test
  void imageJMeasuresTheSameAreasCentroidsAndMeans() throws IOException {
    float[] values = Results.noise(Results.FLAT, 256, 1);
    ExportSource source = Results.on(Image.of(Results.FLAT, 8, values));
    Export.LABELS.write(folder.resolve("labels.tif"), source);
    Export.OBJECTS.write(folder.resolve("objects.csv"), source);
    ImagePlus opened =
        new ImagePlus(
            "image", new FloatProcessor(Results.FLAT.width(), Results.FLAT.height(), values));
    opened.setCalibration(Results.openInImageJ(folder.resolve("labels.tif")).getCalibration());
    List<CSVRecord> rows = MeasurementTablesTest.rows(folder.resolve("objects.csv"));
    List<Roi> rois = rois(source);
    assertThat(rois).hasSameSizeAs(rows).anyMatch(roi -> roi.getType() == Roi.COMPOSITE);
    for (int k = 0; k < rois.size(); k++) {
      opened.setRoi(rois.get(k));
      ImageStatistics theirs = opened.getAllStatistics();
      CSVRecord ours = rows.get(k);
      Map.of(
              "area", theirs.area,
              "centroid_x", theirs.xCentroid,
              "centroid_y", theirs.yCentroid,
              "mean_1", theirs.mean)
          .forEach(
              (column, value) ->
                  assertThat(Double.valueOf(ours.get(column)))
                      .as("%s in %s", column, ours)
                      .isCloseTo(value, withinPercentage(1e-7)));
    }
  }

  @Test
  void aRoiSetComesBackAsSeeds() {
    for (Image image : List.of(Results.photo(Results.FLAT, 8), Results.photo(Results.STACK, 16))) {
      ExportSource source = Results.on(image);
      Export.ROIS.write(folder.resolve("rois.zip"), source);
      LabelMap seeds = new SeedFile(folder.resolve("rois.zip")).read(image.grid());
      assertThat(Results.ids(seeds)).isEqualTo(Results.ids(source.labels()));
      assertThat(seeds.labels()).containsExactlyInAnyOrderElementsOf(Results.LABELS);
    }
  }

  @Test
  void geoJsonPolygonsAreValidAndCoverEachObjectOnce() throws IOException {
    Random random = new Random(2);
    int holes = 0;
    for (int trial = 0; trial < 90; trial++) {
      ExportSource source = randomResult(random, 1 + trial % 3);
      Path file = folder.resolve("a.geojson");
      Export.GEOJSON.write(file, source);
      JsonObject collection = GSON.fromJson(Files.readString(file), JsonObject.class);
      assertThat(collection.get("type").getAsString()).isEqualTo("FeatureCollection");
      int[] objects = new int[source.labels().grid().size()];
      for (JsonElement feature : collection.getAsJsonArray("features")) {
        holes += fill(feature.getAsJsonObject(), source.labels(), objects);
      }
      assertThat(objects).isEqualTo(Blobs.objectNumbers(source.labels()));
    }
    assertThat(holes).isGreaterThan(100);
  }

  /** Adds a feature's object number to the pixels inside it, and returns its number of holes. */
  private static int fill(JsonObject feature, LabelMap labels, int[] objects) {
    JsonObject geometry = feature.getAsJsonObject("geometry");
    JsonObject properties = feature.getAsJsonObject("properties");
    int[][][] rings = GSON.fromJson(geometry.get("coordinates"), int[][][].class);
    Path2D polygon = new Path2D.Double(Path2D.WIND_EVEN_ODD);
    for (int k = 0; k < rings.length; k++) {
      assertThat(Integer.signum(followSimpleRing(rings[k], polygon))).isEqualTo(k == 0 ? 1 : -1);
    }
    Grid grid = labels.grid();
    int z = grid.isVolume() ? geometry.getAsJsonObject("plane").get("z").getAsInt() : 0;
    String name = properties.getAsJsonObject("classification").get("name").getAsString();
    for (int i = grid.index(0, 0, z); i < grid.index(0, 0, z + 1); i++) {
      int[] p = Blobs.position(grid, i);
      if (polygon.contains(p[0] + 0.5, p[1] + 0.5)) {
        objects[i] += properties.getAsJsonObject("measurements").get("object").getAsInt();
        assertThat(name).isEqualTo(labels.labels().get(labels.slots()[i] - 1).name());
      }
    }
    return rings.length - 1;
  }

  /** Appends a ring that is closed and never touches itself, and returns twice its signed area. */
  private static int followSimpleRing(int[][] ring, Path2D polygon) {
    assertThat(ring[ring.length - 1]).isEqualTo(ring[0]);
    assertThat(Arrays.stream(ring).skip(1).map(Arrays::toString)).doesNotHaveDuplicates();
    polygon.moveTo(ring[0][0], ring[0][1]);
    int area = 0;
    for (int i = 1; i < ring.length; i++) {
      polygon.lineTo(ring[i][0], ring[i][1]);
      area += ring[i - 1][0] * ring[i][1] - ring[i][0] * ring[i - 1][1];
    }
    return area;
  }

  @Test
  void imageJMeasuresTheSameShapesAndIntensities() throws IOException {
    Grid grid = new Grid(37, 26, 1, new Spacing(0.25, 0.25, 1, "mm"));
    Image image = Image.of(grid, 16, Results.noise(grid, 60_000, 1));
    ExportSource source = Results.on(image);
    Export.OBJECTS.write(folder.resolve("objects.csv"), source);
    List<CSVRecord> rows = MeasurementTablesTest.rows(folder.resolve("objects.csv"));
    ImagePlus opened = new ImagePlus("", new FloatProcessor(37, 26, image.channel(0)));
    opened.getCalibration().pixelWidth = 0.25;
    opened.getCalibration().pixelHeight = 0.25;
    List<Roi> rois = rois(source);
    for (int k = 0; k < rois.size(); k++) {
      opened.setRoi(rois.get(k));
      ImageStatistics theirs = opened.getAllStatistics();
      Map<String, Double> expected =
          new HashMap<>(
              Map.of(
                  "min_1",
                  theirs.min,
                  "max_1",
                  theirs.max,
                  "std_1",
                  theirs.stdDev,
                  "major_axis",
                  theirs.major,
                  "minor_axis",
                  theirs.minor));
      if (rois.get(k).getType() == Roi.TRACED_ROI) {
        double perimeter = rois.get(k).getLength();
        expected.putAll(
            Map.of(
                "perimeter",
                perimeter,
                "circularity",
                Math.min(1, 4 * Math.PI * theirs.area / (perimeter * perimeter))));
      }
      for (Map.Entry<String, Double> column : expected.entrySet()) {
        assertThat(Double.parseDouble(rows.get(k).get(column.getKey())))
            .as("%s of object %d", column.getKey(), k + 1)
            .isCloseTo(column.getValue(), within(1e-3));
      }
    }
    assertThat(rows).extracting(row -> row.get("touches_border")).contains("0", "1");
  }

  @Test
  void splitObjectsHaveTheSameNumbersInTheImageAndTheRois() throws IOException {
    Grid grid = new Grid(70, 40);
    Phantom discs =
        new Phantom(grid, (x, y, z) -> Math.hypot(Math.abs(x - 35) - 12, y - 20) < 14 ? 1 : 2);
    Image image = discs.grey(discs.levels(1, 100, 20));
    ObjectMap objects =
        ObjectMap.of(new LabelMap(grid, Results.LABELS, discs.truth), 2)
            .refined(new ObjectSettings(false, true, 0), image);
    ExportSource source = Results.on(image).withObjects(objects);
    Export.INSTANCES.write(folder.resolve("ids.tif"), source);
    int[] fromRois = new int[grid.size()];
    for (Roi roi : rois(source)) {
      for (Point p : roi.getContainedPoints()) {
        fromRois[grid.index(p.x, p.y, 0)] += Integer.parseInt(roi.getProperty("object"));
      }
    }
    assertThat(Results.values(Results.openInImageJ(folder.resolve("ids.tif"))))
        .isEqualTo(fromRois)
        .containsOnly(0, 1, 2);
  }

  @Test
  void anInstanceImageHoldsMoreObjectsThanSixteenBitsDo() {
    Grid grid = new Grid(301, 300);
    Image image = Image.of(grid, 8, new float[grid.size()]);
    ExportSource source =
        Results.of(
            image,
            new LabelMap(
                grid, Results.LABELS, new Phantom(grid, (x, y, z) -> 1 + (x + y) % 2).truth));
    Export.INSTANCES.write(folder.resolve("ids.tif"), source);
    assertThat(Results.values(Results.openInImageJ(folder.resolve("ids.tif"))))
        .isEqualTo(IntStream.rangeClosed(1, grid.size()).toArray());
    assertThatThrownBy(() -> Export.INSTANCES.write(folder.resolve("ids.png"), source))
        .hasMessageContaining(".tif");
  }
}
