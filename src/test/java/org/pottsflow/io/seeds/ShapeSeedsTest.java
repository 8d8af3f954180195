package org.pottsflow.io.seeds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import ij.gui.PolygonRoi;
import ij.gui.Roi;
import ij.io.Opener;
import ij.io.RoiEncoder;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pottsflow.filter.Fields;
import org.pottsflow.image.ColorData;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.ImageMetadata;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.io.AnyFiles;
import org.pottsflow.io.Json;
import org.pottsflow.io.OnDisk;
import org.pottsflow.io.export.Export;
import org.pottsflow.io.export.ExportSource;
import org.pottsflow.io.export.Remarks;
import org.pottsflow.io.export.Results;
import org.pottsflow.io.image.Patterns;
import org.pottsflow.render.Overlay;
import org.pottsflow.segmentation.measure.ObjectMap;

/** Seeds from GeoJSON, labelme and ROIs, and outlines that come back as seeds. */
class ShapeSeedsTest {
  private static final Grid GRID = new Grid(30, 20);
  private static final String QUPATH =
      """
      [{"type": "Feature", "geometry": {"type": "MultiPolygon", "coordinates": [[[[2,2],[12,2],[12,10],[2,10],[2,2]], [[4,4],[6,4],[6,5],[4,5],[4,4]]]]},
        "properties": {"classification": {"name": "Tumor", "color": [200, 0, 1]}}},
       {"type": "Feature", "geometry": {"type": "LineString", "coordinates": [[8.5,7.5],[99,7.5]]},
        "properties": {"classification": {"name": "Stroma", "colorRGB": -16776961}}}]""";
  private static final String LABELME =
      """
      {"imageWidth": 30, "imageHeight": 20, "shapes": [
        {"label": "b", "shape_type": "rectangle", "points": [[9, 8], [4, 2]]},
        {"label": "a", "shape_type": "circle", "points": [[20, 10], [20, 12]]},
        {"label": "c", "shape_type": "point", "points": [[0.2, 19.9]]}]}""";

  @TempDir Path folder;

  private LabelMap read(String json) throws IOException {
    return new SeedFile(Files.writeString(folder.resolve("seeds.json"), json)).read(GRID);
  }

  @Test
  void geoJsonGivesItsClassesWithHolesAndLines() throws IOException {
    LabelMap seeds = read(QUPATH);
    assertThat(seeds.labels())
        .containsExactly(new Label(1, "Stroma", 0x0000FF), new Label(2, "Tumor", 0xC80001));
    assertThat(seeds.counts()).containsExactly(22, 80 - 2 - 4);
  }

  @Test
  void whatLabelmeIgnoresIsNoLabel() throws IOException {
    LabelMap seeds = read(LABELME.replace("\"a\"", "\"__ignore__\""));
    assertThat(seeds.labels()).extracting(Label::name).containsExactly("b", "c");
    assertThat(seeds.counts()).containsExactly(30, 1);
  }

  @Test
  void aClassThatWasChangedInQuPathCounts() throws IOException {
    Image image = Results.photo(GRID, 8);
    byte[] slots = new byte[GRID.size()];
    slots[0] = slots[5] = 1;
    slots[99] = 2;
    Path file = folder.resolve("seeds.geojson");
    LabelMap labels =
        new LabelMap(GRID, List.of(new Label(4, "Tumor", 1), new Label(9, "Stroma", 2)), slots);
    Export.GEOJSON.write(
        file,
        new ExportSource(
            image, ObjectMap.of(labels, 0), () -> image, null, Overlay.DEFAULT, 0, Remarks.NONE));
    JsonObject saved = JsonParser.parseString(Files.readString(file)).getAsJsonObject();
    Json.object(Json.object(Json.objects(saved, "features").get(0), "properties"), "classification")
        .addProperty("name", "Stroma");

    LabelMap back = read(saved.toString());
    assertThat(IntStream.of(0, 5, 99).map(back::idAt)).containsExactly(9, 4, 9);
  }

  @Test
  void slicersLayersBecomeOneImageWithTheSmallerSegmentOnTop() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("a.seg.nrrd"),
            """
        NRRD0004
        type: uchar
        dimension: 4
        sizes: 2 4 1 1
        kinds: list domain domain domain
        encoding: raw
        Segment0_Name:=Liver
        Segment0_LabelValue:=1
        Segment0_Layer:=0
        Segment1_Name:=Cyst
        Segment1_LabelValue:=1
        Segment1_Layer:=1

        \1\0\1\1\1\0\0\0""");
    LabelMap seeds = new SeedFile(file).read(new Grid(4, 1));
    assertThat(seeds.labels()).extracting(Label::name).containsExactly("Liver", "Cyst");
    assertThat(IntStream.range(0, 4).map(seeds::idAt)).containsExactly(1, 2, 1, 0);
  }

  @Test
  void labelmeGivesItsShapesAndMustFitTheImage() throws IOException {
    assertThat(read(LABELME).counts()).containsExactly(12, 30, 1);
    assertThatThrownBy(() -> read(LABELME.replace("30", "31"))).hasMessageContaining("31 x 20");
  }

  @Test
  @OnDisk
  void damagedOrOversizedJsonIsReadOrCleanlyRefused() throws IOException {
    Random random = new Random(3);
    List<String> pieces = List.of("", "null", "[]", "{}", "1e11", "-1e300", "\"x\"", "[[1]]");
    for (int trial = 0; trial < 600; trial++) {
      String json = trial % 2 == 0 ? QUPATH : LABELME;
      List<MatchResult> values =
          Pattern.compile("\\[[\\d., ]*]|\"\\w+\"|[\\d.]+").matcher(json).results().toList();
      MatchResult value = values.get(random.nextInt(values.size()));
      try {
        assertThat(
                read(json.substring(0, value.start())
                        + pieces.get(random.nextInt(pieces.size()))
                        + json.substring(value.end()))
                    .labels())
            .isNotEmpty();
      } catch (InputException e) {
        assertThat(e.getMessage()).startsWith(folder.resolve("seeds.json") + ": ").hasLineCount(1);
      }
    }
    try (RandomAccessFile huge =
        new RandomAccessFile(folder.resolve("seeds.json").toFile(), "rw")) {
      huge.setLength(1 << 28);
    }
    assertThatThrownBy(() -> new SeedFile(folder.resolve("seeds.json")).read(GRID))
        .hasMessageContaining("too large");
  }

  private static Image at(Image image, int frame) {
    return image.withMetadata(
        new ImageMetadata(image.metadata().orientation(), null, false, frame, 5, ColorData.NONE));
  }

  private static LabelMap readFor(Path file, Image image) {
    return new SeedFile(file).read(SeedRequest.of(image, Set.of(), warning -> {})).map();
  }

  @ParameterizedTest
  @CsvSource({"ROIS, a.zip", "GEOJSON, a.geojson"})
  void outlinesComeBackOnTheirTimePointAlone(Export export, String name) {
    Image image = at(AnyFiles.read(Patterns.fixture("turned-6.tif")), 2);
    byte[] slots = new byte[image.grid().size()];
    for (int i = 0; i < slots.length; i++) {
      slots[i] = (byte) (i % 19 / 4 * (i / 19 / 3) % 3);
    }
    LabelMap labels =
        new LabelMap(
            image.grid(), List.of(new Label(4, "a: b\nc", 1), new Label(9, "d", 2)), slots);
    Path file = folder.resolve(name);
    export.write(
        file,
        new ExportSource(
            image, ObjectMap.of(labels, 0), () -> image, null, Overlay.DEFAULT, 0, Remarks.NONE));

    assertThat(readFor(file, image).slots()).isEqualTo(slots);
    assertThat(readFor(file, image).labels()).isEqualTo(labels.labels());
    assertThatThrownBy(() -> readFor(file, at(image, 1)))
        .hasMessageContaining("other time points than 2");
  }

  @Test
  void aClassInGeoJsonHasNoColonOrLineBreak() throws IOException {
    outlinesComeBackOnTheirTimePointAlone(Export.GEOJSON, "a.geojson");
    assertThat(Files.readString(folder.resolve("a.geojson")))
        .contains("\"classification\":{\"name\":\"a - b c\"");
  }

  @ParameterizedTest
  @CsvSource({"turned-6.tif", "turned-2.jpg", "turned-7.jpg", "turned-8.jpg"})
  void aRoiLandsOnThePixelThatImageJShowsUnderIt(String name) throws IOException {
    Image image = AnyFiles.read(Patterns.fixture(name));
    int[] shown = new Opener().openImage(Patterns.fixture(name).toString()).getPixel(3, 14);
    LabelMap seeds =
        readFor(
            Files.write(folder.resolve("a.zip"), RoiSeedsTest.zip(new Roi(3, 14, 1, 1))), image);
    int index = seeds.nextLabelled(0, image.grid().size());
    assertThat(new float[] {image.channel(0)[index], image.channel(1)[index]})
        .containsExactly(new float[] {shown[0], shown[1]}, within(1f));
  }

  @ParameterizedTest
  @CsvSource({"1, 1, 1", "3, 1, 1", "3, 3, 9", "70000, 1, 1"})
  void aFreehandLineOfNoLengthIsADot(int points, int width, int pixels) throws IOException {
    Roi line = new PolygonRoi(Fields.filled(points, 5), Fields.filled(points, 6), Roi.FREELINE);
    line.setStrokeWidth(width);
    LabelMap seeds =
        new SeedFile(Files.write(folder.resolve("a.roi"), RoiEncoder.saveAsByteArray(line)))
            .read(GRID);
    assertThat(seeds.counts()).containsExactly(pixels);
    assertThat(seeds.idAt(GRID.index(5, 6, 0))).isEqualTo(1);
  }

  @Test
  void aRoiThatClaimsABillionPointsIsRefused() throws IOException {
    byte[] bytes =
        RoiEncoder.saveAsByteArray(
            new PolygonRoi(new float[] {1, 5}, new float[] {1, 5}, Roi.FREELINE));
    ByteBuffer.wrap(bytes).putShort(16, (short) 0).putInt(18, 1_000_000_000);
    Path file = Files.write(folder.resolve("a.roi"), bytes);
    assertThatThrownBy(() -> new SeedFile(file).read(GRID)).hasMessageContaining("truncated");
  }
}
