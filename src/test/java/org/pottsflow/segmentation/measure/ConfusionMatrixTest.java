package org.pottsflow.segmentation.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.image.Spacing;

class ConfusionMatrixTest {
  private static final int LARGEST_ID = 70;

  @Test
  void scoresAreThoseOfTheSetsOfVoxels() {
    for (int seed = 0; seed < 200; seed++) {
      Random random = new Random(seed);
      Grid grid = new Grid(1 + random.nextInt(9), 7, 1 + random.nextInt(3), Spacing.PIXELS);
      LabelMap result = randomMap(grid, random);
      LabelMap truth = randomMap(grid, random);
      int ignored = truth.idAt(0);
      List<Integer> present = new ArrayList<>();
      List<LabelScore> scores =
          new ConfusionMatrix(result, truth).scores(Set.of(ignored), id -> id, id -> id);

      for (int id = 1; id <= LARGEST_ID; id++) {
        BitSet found = voxels(result, id);
        BitSet wanted = voxels(truth, id);
        found.andNot(voxels(truth, ignored));
        wanted.andNot(voxels(truth, ignored));
        BitSet union = (BitSet) found.clone();
        union.or(wanted);
        found.and(wanted);
        if (!union.isEmpty()) {
          double iou = (double) found.cardinality() / union.cardinality();
          LabelScore score = scores.get(present.size());
          assertThat(score.iou()).as("seed %d, label %d", seed, id).isEqualTo(iou);
          assertThat(score.dice()).isCloseTo(2 * iou / (1 + iou), within(1e-12));
          present.add(id);
        }
      }
      assertThat(scores).extracting(LabelScore::label).isEqualTo(present);
    }
  }

  @Test
  void everyImageWeighsTheSameAndOnlyTheTruthsLabelsCount() {
    List<List<LabelScore>> images =
        List.of(
            List.of(new LabelScore(1, 4, 4, 4), new LabelScore(2, 0, 9, 0)),
            List.of(new LabelScore(1, 100, 400, 100), new LabelScore(3, 5, 0, 0)),
            List.of(new LabelScore(1, 2, 0, 0)));

    assertThat(MeanScore.ofImages(images)).isEqualTo(new MeanScore(2, 0.375, 0.45));
    assertThat(MeanScore.byLabel(images)).containsOnlyKeys(1, 2, 3);
    assertThat(MeanScore.byLabel(images).get(1).iou()).isCloseTo(1.25 / 3, within(1e-12));
  }

  private static LabelMap randomMap(Grid grid, Random random) {
    int count = 1 + random.nextInt(random.nextBoolean() ? 4 : Label.MAX_COUNT);
    List<Label> labels =
        random.ints(1, count + 3).distinct().limit(count).mapToObj(Label::of).toList();
    byte[] slots = new byte[grid.size()];
    for (int i = 0; i < slots.length; i++) {
      slots[i] = (byte) random.nextInt(count + 1);
    }
    return new LabelMap(grid, labels, slots);
  }

  private static BitSet voxels(LabelMap map, int id) {
    BitSet voxels = new BitSet();
    IntStream.range(0, map.grid().size()).filter(i -> map.idAt(i) == id).forEach(voxels::set);
    return voxels;
  }
}
