package org.pottsflow.tiled;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.pottsflow.cost.Memo;
import org.pottsflow.cost.WholeImage;
import org.pottsflow.filter.Fields;
import org.pottsflow.filter.ValueScale;
import org.pottsflow.image.Box;
import org.pottsflow.image.ChannelStatistics;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.io.image.ImageSource;

/**
 * The statistics of a whole file, or of the region that stands for it. One pass over it finds them
 * all, when the first is asked for.
 */
final class FileSurvey implements WholeImage {
  private static final int SIDE = 1024;

  /** Samples by their size, and each channel's least and greatest value. */
  private record Found(Map<Integer, Image> samples, Image extremes) {}

  /** A voxel, and its place in a sample's channels. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Pick(Box voxel, float[][] sample, int index) {}

  private final ImageSource file;
  private final Box region;
  private final Image corner;
  private final TileProgress progress;
  private final Memo known = new Memo();

  FileSurvey(ImageSource file, Box region, Image corner, TileProgress progress) {
    this.file = file;
    this.region = region;
    this.corner = corner;
    this.progress = progress;
  }

  @Override
  public Grid grid() {
    return file.grid();
  }

  @Override
  public <T> T shared(Class<T> type, Object key, Supplier<T> compute) {
    return known.get(type, key, compute);
  }

  @Override
  public Image sample(int limit) {
    return requireNonNull(found(limit).samples.get(limit));
  }

  @Override
  public Image extremes() {
    return found(CLUSTER_SAMPLE).extremes;
  }

  /** Only a sample of an unusual size takes a pass of its own. */
  private Found found(int limit) {
    Set<Integer> usual =
        Set.copyOf(
            List.of(
                CLUSTER_SAMPLE,
                ValueScale.sampleSize(corner),
                ValueScale.sampleSize(corner.withChannels(List.of(0)))));
    Set<Integer> limits = usual.contains(limit) ? usual : Set.of(limit);
    return known.get(Found.class, limits, () -> read(limits));
  }

  private Found read(Set<Integer> limits) {
    Map<Integer, Image> samples = new HashMap<>();
    Map<List<Integer>, List<Pick>> byPart = new HashMap<>();
    for (int limit : limits) {
      long[] voxels = Fields.sampleOf(region.voxels(), limit).toArray();
      float[][] values = new float[corner.channelCount()][voxels.length];
      samples.put(limit, corner.like(new Grid(voxels.length, 1), values));
      for (int k = 0; k < voxels.length; k++) {
        Box voxel = voxelAt(voxels[k]);
        byPart
            .computeIfAbsent(partOf(voxel), unseen -> new ArrayList<>())
            .add(new Pick(voxel, values, k));
      }
    }
    float[][] ranges = new float[corner.channelCount()][];
    Arrays.setAll(ranges, c -> new float[] {Float.NaN, Float.NaN});
    progress.forEach(
        TileProgress.Stage.SURVEYING,
        region.cut(SIDE, 1),
        part -> {
          Image image = file.read(part);
          Arrays.setAll(ranges, c -> widened(ranges[c], image.channel(c)));
          for (Pick pick : byPart.getOrDefault(partOf(part), List.of())) {
            int index = part.index(pick.voxel.x(), pick.voxel.y(), pick.voxel.z());
            for (int c = 0; c < ranges.length; c++) {
              pick.sample[c][pick.index] =
                  image.isMissing(index) ? Float.NaN : image.channel(c)[index];
            }
          }
        });
    return new Found(samples, corner.like(new Grid(2, 1), ranges));
  }

  private List<Integer> partOf(Box box) {
    return List.of((box.x() - region.x()) / SIDE, (box.y() - region.y()) / SIDE, box.z());
  }

  private Box voxelAt(long index) {
    long row = index / region.width();
    return new Box(
        region.x() + (int) (index % region.width()),
        region.y() + (int) (row % region.height()),
        region.z() + (int) (row / region.height()),
        1,
        1,
        1);
  }

  private static float[] widened(float[] range, float[] values) {
    ChannelStatistics own = ChannelStatistics.of(values);
    ChannelStatistics both =
        ChannelStatistics.of(new float[] {own.min(), own.max(), range[0], range[1]});
    return new float[] {both.min(), both.max()};
  }
}
