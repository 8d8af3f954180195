package org.pottsflow.cost.pixel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pottsflow.cost.ImageCache;
import org.pottsflow.cost.WholeImage;
import org.pottsflow.filter.Fields;
import org.pottsflow.filter.KMeans;
import org.pottsflow.filter.ValueScale;
import org.pottsflow.image.Image;
import org.pottsflow.notice.Notice;
import org.pottsflow.parallel.Workers;

/**
 * The Euclidean distance to k-means centres over all channels. Black is 3 from white, as with
 * {@link ColorCosts}, so the same μ suits both.
 */
final class ClusterCosts implements PixelCosts {
  static final int SAMPLES = WholeImage.CLUSTER_SAMPLE;

  /** Outliers are cut off here, in units of the range, so that none gets a cluster to itself. */
  private static final float OVERSHOOT = 1;

  /** Added where an earlier centre is at the same place: exact ties would stall the solver. */
  private static final float DUPLICATE_COST = 1;

  private static final float BLACK_TO_WHITE = 3;

  private final Image image;
  private final ValueScale[] scales;
  private final float[][] centres;
  private final List<Notice> warnings;

  ClusterCosts(ImageCache cache, int count, Workers workers) {
    image = cache.image();
    scales = cache.whole().robustScales(image);
    WholeImage whole = cache.whole();
    centres =
        whole.shared(
            float[][].class,
            count,
            () -> KMeans.centres(sample(whole.sample(SAMPLES)), count, workers));
    warnings =
        cache.isTile() ? List.of() : ClusterNoise.warnings(image.grid(), count, this::nearest);
  }

  /** What a user should know about the clusters. */
  List<Notice> warnings() {
    return warnings;
  }

  /** A voxel's cluster, or −1 if it is missing. */
  private int nearest(int voxel) {
    float[][] costs = new float[centres.length][1];
    read(voxel, 1, costs);
    int best = 0;
    for (int label = 1; label < costs.length; label++) {
      best = costs[label][0] < costs[best][0] ? label : best;
    }
    return image.isMissing(voxel) ? -1 : best;
  }

  private float[][] sample(Image voxels) {
    List<float[]> points = new ArrayList<>();
    for (int index : Fields.sampleIndices(voxels.grid().size(), SAMPLES)) {
      float[] point = new float[scales.length];
      boolean finite = !voxels.isMissing(index);
      for (int c = 0; c < point.length; c++) {
        float value = voxels.channel(c)[index];
        finite &= Float.isFinite(value);
        point[c] = Math.max(-OVERSHOOT, Math.min(1 + OVERSHOOT, scales[c].apply(value)));
      }
      if (finite) {
        points.add(point);
      }
    }
    return points.isEmpty() ? new float[1][scales.length] : points.toArray(float[][]::new);
  }

  @Override
  public void read(int from, int length, float[][] costs) {
    float[][] values = new float[scales.length][];
    Arrays.setAll(values, c -> scales[c].apply(image.channel(c), from, length));
    float squaredGain = BLACK_TO_WHITE * BLACK_TO_WHITE / scales.length;
    for (int label = 0; label < centres.length; label++) {
      float[] cost = costs[label];
      Arrays.fill(cost, 0, length, 0);
      for (int c = 0; c < values.length; c++) {
        Fields.addSquaredDifferences(cost, values[c], centres[label][c]);
      }
      float extra =
          label > 0 && Arrays.equals(centres[label], centres[label - 1]) ? DUPLICATE_COST : 0;
      for (int x = 0; x < length; x++) {
        cost[x] = (float) Math.sqrt(squaredGain * cost[x]) + extra;
      }
    }
    PixelCosts.clearMissing(costs, centres.length, length);
  }
}
