package org.pottsflow.tiled;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.pottsflow.cost.Memo;
import org.pottsflow.cost.WholeImage;
import org.pottsflow.filter.Fields;
import org.pottsflow.image.Box;
import org.pottsflow.image.ChannelStatistics;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.io.image.ImageSource;

/**
 * The statistics of a whole file, or of the region that stands for it. Each takes one pass over it,
 * when it is first asked for.
 */
final class FileSurvey implements WholeImage {
  private static final int SIDE = 1024;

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
  public Image sample(int limit) {
    return known.get(Image.class, limit, () -> readSample(limit));
  }

  @Override
  public Image extremes() {
    return known.get(Image.class, "extremes", this::readExtremes);
  }

  private Image readSample(int limit) {
    List<Box> voxels = Fields.sampleOf(region.voxels(), limit).mapToObj(this::voxelAt).toList();
    Map<Box, List<Integer>> byPart = new LinkedHashMap<>();
    for (int k = 0; k < voxels.size(); k++) {
      Box voxel = voxels.get(k);
      Box part =
          new Box(voxel.x() / SIDE * SIDE, voxel.y() / SIDE * SIDE, voxel.z(), SIDE, SIDE, 1)
              .intersection(region);
      byPart.computeIfAbsent(part, unseen -> new ArrayList<>()).add(k);
    }
    float[][] values = new float[corner.channelCount()][voxels.size()];
    progress.forEach(
        TileProgress.Stage.SURVEYING,
        List.copyOf(byPart.keySet()),
        part -> {
          Image image = file.read(part);
          for (int k : requireNonNull(byPart.get(part))) {
            Box voxel = voxels.get(k);
            for (int c = 0; c < values.length; c++) {
              int index = part.index(voxel.x(), voxel.y(), voxel.z());
              values[c][k] = image.isMissing(index) ? Float.NaN : image.channel(c)[index];
            }
          }
        });
    return corner.like(new Grid(voxels.size(), 1), values);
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

  private Image readExtremes() {
    float[][] ranges = new float[corner.channelCount()][];
    Arrays.setAll(ranges, c -> new float[] {Float.NaN, Float.NaN});
    progress.forEach(
        TileProgress.Stage.SURVEYING,
        region.cut(SIDE, 1),
        part -> {
          Image image = file.read(part);
          for (int c = 0; c < ranges.length; c++) {
            ChannelStatistics own = ChannelStatistics.of(image.channel(c));
            ChannelStatistics both =
                ChannelStatistics.of(
                    new float[] {own.min(), own.max(), ranges[c][0], ranges[c][1]});
            ranges[c] = new float[] {both.min(), both.max()};
          }
        });
    return corner.like(new Grid(2, 1), ranges);
  }
}
