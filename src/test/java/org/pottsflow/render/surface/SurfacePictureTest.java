package org.pottsflow.render.surface;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pottsflow.image.Box;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.image.Placement;
import org.pottsflow.image.Spacing;
import org.pottsflow.image.Vector3;

class SurfacePictureTest {
  private static final Grid GRID = new Grid(70, 40, 12, new Spacing(1, 1, 4, "mm"));
  private static final Orbit ALONG_Z = new Orbit(new Vector3(1, 0, 0), new Vector3(0, 1, 0), 1);
  private static final Placement PLACE = Image.of(GRID, 8, new float[GRID.size()]).placement();
  private static final int SIDE = 200;

  private static LabelMap mapOf(IntUnaryOperator slotAt) {
    byte[] slots = new byte[GRID.size()];
    IntStream.range(0, slots.length).forEach(i -> slots[i] = (byte) slotAt.applyAsInt(i));
    return new LabelMap(GRID, Label.numbered(3), slots);
  }

  private static Vector3 voxel(int index) {
    Box at = Box.ofVoxel(GRID, index);
    return new Vector3(at.x(), at.y(), at.z());
  }

  private static SurfacePicture picture(LabelMap labels, Set<Integer> hidden, Orbit orbit) {
    return new SurfacePicture(new LabelSolid(labels, hidden), PLACE, orbit, SIDE, SIDE);
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "1.57, 0", "0.6, 0.9", "3, -2"})
  void aBallOnThickSlicesIsRoundFromEverySide(double rightwards, double downwards) {
    LabelMap ball =
        mapOf(i -> PLACE.at(voxel(i)).minus(new Vector3(35, 20, 24)).length() < 18 ? 1 : 2);
    int[] argb = picture(ball, Set.of(2), ALONG_Z.turned(rightwards, downwards)).draw();
    IntSummaryStatistics columns =
        IntStream.range(0, argb.length)
            .filter(i -> argb[i] != 0)
            .map(i -> i % SIDE)
            .summaryStatistics();
    IntSummaryStatistics rows =
        IntStream.range(0, argb.length)
            .filter(i -> argb[i] != 0)
            .map(i -> i / SIDE)
            .summaryStatistics();
    double width = columns.getMax() - columns.getMin() + 1;
    double height = rows.getMax() - rows.getMin() + 1;
    assertThat(height).isCloseTo(width, withinPercentage(12));
    assertThat((double) rows.getCount())
        .isCloseTo(Math.PI * width * height / 4, withinPercentage(15));
  }

  /** A leak may be one voxel, so no step through empty space may pass over one. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
  void aClickOnASingleVoxelFindsIt(int seed) {
    Random random = new Random(seed);
    Set<Integer> specks = random.ints(3, 0, GRID.size()).boxed().collect(Collectors.toSet());
    SurfacePicture picture =
        picture(
            mapOf(i -> specks.contains(i) ? 1 : 2),
            Set.of(2),
            ALONG_Z.turned(7 * random.nextDouble(), 7 * random.nextDouble()));
    for (int speck : specks) {
      Vector3 at = picture.project(voxel(speck));
      assertThat(picture.voxelAt(at.x(), at.y())).hasValue(speck);
    }
  }

  @Test
  void theNearerLabelCoversTheOtherUntilItIsHiddenOrTurnedAway() {
    LabelMap slabs = mapOf(i -> i < GRID.size() / 2 ? 1 : 3);
    ToIntFunction<SurfacePicture> middle =
        picture -> slabs.idAt(picture.voxelAt(SIDE / 2.0, SIDE / 2.0).orElseThrow());
    assertThat(middle.applyAsInt(picture(slabs, Set.of(), ALONG_Z))).isEqualTo(1);
    assertThat(middle.applyAsInt(picture(slabs, Set.of(1), ALONG_Z))).isEqualTo(3);
    assertThat(middle.applyAsInt(picture(slabs, Set.of(), ALONG_Z.turned(Math.PI, 0))))
        .isEqualTo(3);
    assertThat(picture(slabs, Set.of(1, 3), ALONG_Z).draw()).containsOnly(0);
  }

  @Test
  void theNearSideFollowsADrag() {
    LabelMap all = mapOf(i -> 1);
    Vector3 near = new Vector3(34.5, 19.5, 0);
    Vector3 moved = picture(all, Set.of(), ALONG_Z.turned(0.3, 0.2)).project(near);
    assertThat(List.of(moved.x(), moved.y())).allMatch(position -> position > SIDE / 2.0 + 5);
  }
}
