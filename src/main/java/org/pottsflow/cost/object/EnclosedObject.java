package org.pottsflow.cost.object;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.pottsflow.cost.CostRequest;
import org.pottsflow.cost.seeds.CoarseCosts;
import org.pottsflow.cost.seeds.CoarseImage;
import org.pottsflow.cost.seeds.NormalizedChannels;
import org.pottsflow.cost.seeds.StrokeReader;
import org.pottsflow.filter.Blocks;
import org.pottsflow.filter.DistanceTransform;
import org.pottsflow.filter.Fields;
import org.pottsflow.image.Box;
import org.pottsflow.image.ChannelStatistics;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.mark.Enclosure;
import org.pottsflow.mark.Mask;

/**
 * The costs of the thing in a box or a lasso. A {@link ShapeSearch} finds it roughly. Its core and
 * all outside the enclosure then stand in for strokes, from which the {@link ObjectModel} finds its
 * outline. There is no search where strokes say more than the enclosure does.
 */
public final class EnclosedObject {
  private static final ObjectModel MODEL = new ObjectModel();

  // The most blocks of the search. With more, it is slower and no better.
  private static final int BLOCKS = 15_000;
  private static final int BLOCKS_IN_VOLUME = 60_000;

  private EnclosedObject() {}

  /** The most memory that {@link #costs} takes. */
  public static long bytesNeeded(Grid crop, int channels, int labels) {
    long regions = crop.isVolume() ? ObjectTuning.SUPERPIXELS_IN_VOLUME : ObjectTuning.SUPERPIXELS;
    return Float.BYTES * regions * regions
        + (Float.BYTES + 2L) * crop.size()
        + MODEL.bytesNeeded(crop, channels, labels);
  }

  /**
   * The costs on a crop around the enclosure.
   *
   * @param crop its seeds are the strokes within the enclosure, and the background's around it
   * @param within 1 on the enclosure's voxels, and 0 on the others
   */
  public static CoarseCosts costs(CostRequest crop, float[] within, Enclosure enclosure) {
    Grid grid = crop.image().grid();
    List<Label> labels = crop.seeds().labels();
    byte thing = (byte) Label.slotOf(enclosure.label(), labels);
    byte background = (byte) Label.slotOf(crop.settings().background(), labels);
    byte[] slots = crop.seeds().slots().clone();
    if (needsSearch(enclosure, crop.seeds(), thing, within)) {
      Blocks blocks = Blocks.atMost(grid, grid.isVolume() ? BLOCKS_IN_VOLUME : BLOCKS);
      BitSet core = findCore(crop, blocks, within, enclosure);
      Box.of(grid)
          .forEachRow(
              (y, z) -> {
                for (int x = 0, i = grid.index(0, y, z); x < grid.width(); x++, i++) {
                  if (within[i] == 0) {
                    slots[i] = background;
                  } else if (slots[i] == 0 && core.get(blocks.blockOf(x, y, z))) {
                    slots[i] = thing;
                  }
                }
              });
    }
    LabelMap seeds = new LabelMap(grid, labels, slots);
    int[] border = IntStream.of(grid.border()).filter(i -> within[i] == 0).toArray();
    IntStream.of(
            seeds.counts()[background - 1] == 0 ? border : leastLike(border, crop, slots, thing))
        .forEach(i -> slots[i] = background);
    // The model needs both labels, even where nothing was found or nothing lies outside.
    if (seeds.counts()[background - 1] == 0) {
      IntStream.of(grid.border()).forEach(i -> slots[i] = background);
    }
    if (seeds.counts()[thing - 1] == 0) {
      slots[grid.index(grid.width() / 2, grid.height() / 2, grid.depth() / 2)] = thing;
    }
    return StrokeReader.read(MODEL, MODEL.firstEdge(grid), crop.withSeeds(seeds));
  }

  /**
   * The half of the border that looks least like the thing's strokes. Those on the background may
   * show none of what surrounds the thing, and the thing itself may run on through the other half.
   */
  private static int[] leastLike(int[] border, CostRequest crop, byte[] slots, byte thing) {
    NormalizedChannels channels = NormalizedChannels.of(crop.cache());
    int[] painted = IntStream.range(0, slots.length).filter(i -> slots[i] == thing).toArray();
    if (painted.length == 0) {
      return border;
    }
    float[][] own = channels.at(Fields.sample(painted, Fields.SAMPLES));
    float[][] values = channels.at(border);
    float[] distances = new float[border.length];
    for (int c = 0; c < values.length; c++) {
      Fields.addSquaredDifferences(distances, values[c], Fields.mean(own[c]));
    }
    return IntStream.range(0, border.length)
        .boxed()
        .sorted(Comparator.comparingDouble(k -> distances[k]))
        .skip(border.length / 2)
        .mapToInt(k -> border[k])
        .toArray();
  }

  private static boolean needsSearch(
      Enclosure enclosure, LabelMap strokes, byte thing, float[] within) {
    if (strokes.counts()[thing - 1] == 0) {
      return true;
    }
    if (enclosure.aroundStrokes()) {
      return false;
    }
    Grid grid = strokes.grid();
    return !grid.isVolume()
        || span(grid, i -> strokes.slots()[i] == thing) / span(grid, i -> within[i] > 0)
            < ObjectTuning.CORRECTION_IN_VOLUME;
  }

  /** The longest side of the box around some voxels, in the grid's unit. */
  private static double span(Grid grid, IntPredicate chosen) {
    BitSet voxels = new BitSet();
    IntStream.range(0, grid.size()).filter(chosen).forEach(voxels::set);
    Box box = Mask.ofIndices(grid, voxels).box();
    return IntStream.range(0, grid.axes())
        .mapToDouble(axis -> box.length(axis) * grid.spacing().along(axis))
        .max()
        .orElseThrow();
  }

  /** The blocks that lie well within the thing. */
  private static BitSet findCore(
      CostRequest crop, Blocks blocks, float[] within, Enclosure enclosure) {
    int background = crop.settings().background();
    CoarseImage image =
        new CoarseImage(NormalizedChannels.of(crop.cache()), blocks, crop.workers());
    KnownBlocks known = KnownBlocks.of(blocks, within, crop.seeds(), background);
    BitSet shape = new ShapeSearch(image, known, enclosure, crop.workers()).find(crop.workers());
    float[] inward = DistanceTransform.of(image.grid(), shape::get);
    float inset =
        Math.min(ObjectTuning.DOT_RADIUS * image.side(), ChannelStatistics.of(inward).max() / 2);
    // Further labels, such as a cell's nucleus, need the middle for themselves.
    boolean divided =
        crop.seeds().usedLabels().stream()
            .anyMatch(other -> other.id() != enclosure.label() && other.id() != background);
    BitSet core = new BitSet();
    IntStream.range(0, inward.length)
        .filter(i -> inward[i] > inset && !(divided && inward[i] > inset + 1))
        .forEach(core::set);
    return core;
  }
}
