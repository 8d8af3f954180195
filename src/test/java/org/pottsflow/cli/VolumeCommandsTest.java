package org.pottsflow.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import ij.ImagePlus;
import ij.io.Opener;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pottsflow.image.Grid;
import org.pottsflow.image.LabelMap;
import org.pottsflow.image.Spacing;
import org.pottsflow.image.Vector3;
import org.pottsflow.io.AnyFiles;
import org.pottsflow.io.seeds.SeedFile;

class VolumeCommandsTest {
  private static final Tiffs STACK = new Tiffs(40, 30, 11, 1);
  @TempDir private Path folder;

  private static int rod(int x, int y, int z) {
    return z > 0 && z < 10 && Math.hypot(x - 12 - z, y - 10) < 6 ? 5 : 0;
  }

  private Path file(String name) {
    return folder.resolve(name);
  }

  private Cli segment(Path image, Tiffs.Values labels, Object... flags) throws IOException {
    Object[] start = {
      "segment",
      image,
      "--from-labels",
      STACK.write(file("mask.tif"), labels),
      "-o",
      file("out.tif")
    };
    return Cli.run(Stream.of(start, flags).flatMap(Arrays::stream).toArray());
  }

  private Path picture() throws IOException {
    return STACK.picture(file("image.tif"), VolumeCommandsTest::rod);
  }

  /** The rod in a scan with these steps, from (10, 20, 30) in DICOM's left, back and head. */
  private Path scan(String directions) throws IOException {
    byte[] header =
        ("NRRD0004\ntype: uchar\ndimension: 3\nsizes: 40 30 11\nspace: left-posterior-superior\nspace directions: "
                + directions
                + "\nspace origin: (10,20,30)\nencoding: raw\n\n")
            .getBytes(StandardCharsets.UTF_8);
    ByteBuffer bytes = ByteBuffer.allocate(header.length + 40 * 30 * 11).put(header);
    IntStream.of(STACK.array(VolumeCommandsTest::rod))
        .forEach(value -> bytes.put((byte) (40 * value)));
    return Files.write(file("scan.nrrd"), bytes.array());
  }

  @Test
  void theSlicesBetweenDrawnOnesAreFilledAndTheProjectKeepsThem() throws IOException {
    segment(
            picture(),
            (x, y, z) -> z % 4 == 1 ? rod(x, y, z) : 0,
            "--fill-between",
            "--save-project",
            file("p.pottsflow"))
        .assertSucceeded();
    int[] truth = STACK.array(VolumeCommandsTest::rod);
    LabelMap filled = new SeedFile(file("out.tif")).read(new Grid(40, 30, 11, Spacing.PIXELS));
    assertThat(
            IntStream.range(0, truth.length)
                .filter(i -> (filled.idAt(i) == 5) != (truth[i] == 5))
                .count())
        .isLessThan(30);
    Cli.run("segment", file("p.pottsflow"), "-o", file("again.tif")).assertSucceeded();
    assertThat(file("again.tif")).hasSameBinaryContentAs(file("out.tif"));
  }

  @Test
  void fillingSaysWhenItCanDoNothing() throws IOException {
    assertThat(
            segment(picture(), VolumeCommandsTest::rod, "--fill-between").assertSucceeded().err())
        .contains("mask.tif", "nothing was filled");
    STACK.assertHolds(file("out.tif"), VolumeCommandsTest::rod);
    Cli.run(
            "segment",
            picture(),
            "--from-instances",
            file("mask.tif"),
            "--fill-between",
            "-o",
            file("o.tif"))
        .assertRefused("needs --from-labels");
    Path flat = new Tiffs(9, 7).write(file("flat.tif"), (x, y, z) -> x / 4);
    Cli.run("segment", flat, "--from-labels", flat, "--fill-between", "-o", file("o.tif"))
        .assertRefused("flat.tif", "no stack");
    Cli.run("segment", flat, "--from-labels", flat, "--mesh", file("m"), "-o", file("o.tif"))
        .assertRefused("needs a stack");
  }

  /**
   * The rod's middle is the voxel (17, 10, 5), and the expected one is to the right, the front and
   * the head.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "(0.5,0,0) (0,0.5,0) (0,0,3)  | -18.5 | -25   | 45",
        "(0,0,-2) (0,0.5,0) (-3,0,0)  | 5     | -25   | -4",
        "(1,0,0) (0,1,0) (0,1,2)      | -27   | -35   | 40"
      })
  void aMeshLiesInTheScannerAndHasTheTablesVolume(String directions, double x, double y, double z)
      throws IOException {
    segment(
            scan(directions),
            VolumeCommandsTest::rod,
            "--mesh",
            file("mesh"),
            "--measurements",
            file("m.csv"))
        .assertSucceeded();
    assertThat(AnyFiles.names(file("mesh"))).containsExactly("5-Label-5.stl");
    ByteBuffer stl =
        ByteBuffer.wrap(Files.readAllBytes(file("mesh/5-Label-5.stl")))
            .order(ByteOrder.LITTLE_ENDIAN);
    assertThat(stl.capacity()).isEqualTo(84 + 50 * stl.getInt(80));
    IntFunction<Vector3> point =
        at -> new Vector3(stl.getFloat(at), stl.getFloat(at + 4), stl.getFloat(at + 8));
    double volume = 0;
    Vector3 moment = Vector3.ZERO;
    for (int at = 84 + 12; at < stl.capacity(); at += 50) {
      double cone = point.apply(at).dot(point.apply(at + 12).cross(point.apply(at + 24))) / 6;
      volume += cone;
      moment =
          moment.plus(
              point
                  .apply(at)
                  .plus(point.apply(at + 12))
                  .plus(point.apply(at + 24))
                  .times(cone / 4));
    }
    CsvRows table = CsvRows.read(file("m.csv"));
    assertThat(volume)
        .isCloseTo(
            Double.parseDouble(table.texts("volume").get(table.texts("name").indexOf("Label 5"))),
            withinPercentage(0.5));
    assertThat(moment.times(1 / volume).minus(new Vector3(x, y, z)).length()).isLessThan(0.05);
  }

  @Test
  void aFolderRunReplacesItsOwnMeshesAndNobodyElses() throws IOException {
    STACK.picture(file("in/a.tif"), VolumeCommandsTest::rod);
    STACK.write(file("masks/a.tif"), VolumeCommandsTest::rod);
    Object[] batch = {
      "batch", file("in"), "--from-labels", file("masks"), "--mesh", "-o", file("out")
    };
    Cli.run(batch).assertSucceeded();
    Cli.run(batch).assertSucceeded();
    Files.writeString(file("out/mesh/a/5-Label-5.stl"), "solid smoothed by hand");
    Cli.run(batch).assertRefused("5-Label-5.stl", "--overwrite");
  }

  @Test
  void anOverlayLiesAsOnTheScreen() throws IOException {
    segment(scan("(-1,0,0) (0,-2,0) (0,0,3)"), VolumeCommandsTest::rod, "--overlay", file("v.tif"))
        .assertSucceeded();
    ImagePlus overlay = new Opener().openImage(file("v.tif").toString());
    assertThat(overlay.getDimensions()).containsExactly(40, 60, 1, 11, 1);
    assertThat(overlay.getCalibration().pixelHeight).isEqualTo(overlay.getCalibration().pixelWidth);
    for (int i = 0; i < 40 * 60; i++) {
      assertThat((overlay.getStack().getProcessor(3).get(i) & 0xFFFFFF) != 0)
          .as("pixel %d", i)
          .isEqualTo(rod(39 - i % 40, 29 - i / 80, 2) != 0);
    }
  }
}
