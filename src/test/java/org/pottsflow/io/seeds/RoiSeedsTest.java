package org.pottsflow.io.seeds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ij.gui.Line;
import ij.gui.PointRoi;
import ij.gui.Roi;
import ij.gui.ShapeRoi;
import ij.io.RoiEncoder;
import java.awt.Color;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pottsflow.image.Grid;
import org.pottsflow.image.LabelMap;
import org.pottsflow.image.Spacing;

public class RoiSeedsTest {
  private static final Grid GRID = new Grid(30, 20);

  @TempDir Path folder;

  @Test
  void areasAreFilledLinesHaveTheirWidthAndPointsAreOnePixel() throws IOException {
    Roi ring = new ShapeRoi(new Roi(0, 0, 6, 5)).not(new ShapeRoi(new Roi(2, 2, 2, 1)));
    Roi wide = new Line(10, 10, 20, 10);
    wide.setStrokeWidth(3);
    Roi points = new PointRoi(new int[] {28, 29}, new int[] {1, 19}, 2);
    LabelMap seeds = read(GRID, ring, new Line(10, 2, 19, 2), wide, points);
    assertThat(seeds.counts())
        .startsWith(28, new Line(10, 2, 19, 2).getContainedPoints().length)
        .endsWith(2);
    assertThat(IntStream.range(8, 13).map(y -> seeds.idAt(GRID.index(15, y, 0))))
        .containsExactly(0, 3, 3, 3, 0);
    assertThat(seeds.idAt(GRID.index(29, 19, 0))).isEqualTo(4);
  }

  @Test
  void groupsAreIds() throws IOException {
    assertThat(ids(dots(3, (roi, i) -> roi.setGroup(i == 1 ? 2 : 7)))).containsExactly(7, 2, 7);
  }

  @ParameterizedTest
  @CsvSource({
    "cell-1; background; cell-2, 2 1 2",
    "sky; grass; tree, 2 1 3",
    "class 1; class 2; class 1-1, 1 2 1",
    "0010-0012; 0011-0030; 0014-0002, 1 2 3",
    "1; 2; 1-1, 1 2 1"
  })
  void namesGroupWithoutTheirRunningNumbers(String names, String expected) throws IOException {
    int[] ids = ids(dots(3, (roi, i) -> roi.setName(names.split("; ", -1)[i])));
    assertThat(Arrays.stream(ids).mapToObj(Integer::toString).collect(Collectors.joining(" ")))
        .isEqualTo(expected);
  }

  @Test
  void coloursGroupUnnamedRoisAsTheyDoStrokes() throws IOException {
    assertThat(ids(dots(3, (roi, i) -> roi.setStrokeColor(i == 1 ? Color.RED : Color.BLUE))))
        .containsExactly(3, 1, 3);
  }

  @Test
  void theCountersOfOnePointRoiAreLabels() throws IOException {
    PointRoi points = new PointRoi(0, 0);
    points.setCounter(2);
    points.addPoint(1, 0);
    Path file = Files.write(folder.resolve("points.roi"), RoiEncoder.saveAsByteArray(points));
    LabelMap seeds = new SeedFile(file).read(GRID);
    assertThat(List.of(seeds.idAt(0), seeds.idAt(1))).containsExactly(1, 3);
  }

  @Test
  void aRoiInsideALaterOneSurvives() throws IOException {
    assertThat(read(GRID, new Roi(3, 3, 2, 2), new Roi(0, 0, 10, 10)).counts())
        .containsExactly(4, 96);
  }

  @Test
  void eachWayOfNamingASliceIsFollowed() throws IOException {
    Grid volume = new Grid(30, 20, 4, Spacing.PIXELS);
    Roi[] rois = dots(3, (roi, i) -> {});
    rois[0].setPosition(2);
    rois[1].setPosition(1, 4, 1);
    rois[2].setName("0003-0000-0002");
    LabelMap seeds = read(volume, rois);
    assertThat(IntStream.range(0, volume.size()).filter(i -> seeds.idAt(i) > 0))
        .containsExactly(volume.index(0, 0, 1), volume.index(2, 0, 2), volume.index(1, 0, 3));
  }

  @Test
  void roisOfAnotherImageAreRefused() {
    assertThatThrownBy(() -> read(GRID, new Roi(40, 3, 2, 2)))
        .hasMessageContaining("outside the image");
    assertThatThrownBy(() -> read(new Grid(30, 20, 2, Spacing.PIXELS), new Roi(1, 1, 2, 2)))
        .hasMessageContaining("no slice position");
  }

  @Test
  void aSetThatWasCutBetweenTwoRoisIsRefused() throws IOException {
    byte[] zip = zip(dots(3, (roi, i) -> {}));
    int third = new String(zip, StandardCharsets.ISO_8859_1).lastIndexOf("PK\3\4");
    Path file = Files.write(folder.resolve("cut.zip"), Arrays.copyOf(zip, third));
    assertThatThrownBy(() -> new SeedFile(file).read(GRID)).hasMessageContaining("truncated");
  }

  /** The ROI Manager's file, with its automatic names. */
  public static byte[] zip(Roi... rois) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (int i = 0; i < rois.length; i++) {
        zip.putNextEntry(new ZipEntry("0000-000" + i + ".roi"));
        zip.write(RoiEncoder.saveAsByteArray(rois[i]));
      }
    }
    return bytes.toByteArray();
  }

  /** One-pixel ROIs along the top row. */
  private static Roi[] dots(int count, ObjIntConsumer<Roi> change) {
    Roi[] rois = new Roi[count];
    for (int i = 0; i < count; i++) {
      rois[i] = new Roi(i, 0, 1, 1);
      change.accept(rois[i], i);
    }
    return rois;
  }

  private int[] ids(Roi[] dots) throws IOException {
    return IntStream.range(0, dots.length).map(read(GRID, dots)::idAt).toArray();
  }

  private LabelMap read(Grid grid, Roi... rois) throws IOException {
    return new SeedFile(Files.write(folder.resolve("RoiSet.zip"), zip(rois))).read(grid);
  }
}
