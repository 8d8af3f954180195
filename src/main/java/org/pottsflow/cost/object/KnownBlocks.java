package org.pottsflow.cost.object;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.pottsflow.cost.BlockSeeds;
import org.pottsflow.filter.Blocks;
import org.pottsflow.filter.DistanceTransform;
import org.pottsflow.filter.Fields;
import org.pottsflow.image.ChannelStatistics;
import org.pottsflow.image.Grid;
import org.pottsflow.image.LabelMap;

/**
 * What an enclosure and the strokes in it say of the blocks of a coarse image.
 *
 * @param thing the blocks with a stroke of any label but the background
 * @param background those outside, and those with its strokes
 * @param depth each block's distance from the enclosure's line, from 0 to 1
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record KnownBlocks(BitSet inside, BitSet thing, BitSet background, float[] depth) {
  /** {@code within} is 1 on the enclosure's voxels, and 0 on the others. */
  static KnownBlocks of(Blocks blocks, float[] within, LabelMap strokes, int backgroundId) {
    Grid grid = blocks.coarse();
    float[] share = blocks.average(within);
    BitSet inside = new BitSet();
    BitSet thing = new BitSet();
    BitSet background = new BitSet();
    IntStream.range(0, share.length).forEach(i -> (share[i] > 0.5f ? inside : background).set(i));
    BlockSeeds seeds = new BlockSeeds(strokes, blocks, backgroundId);
    for (int label = 0; label < seeds.labelCount(); label++) {
      IntStream.of(seeds.blocks(label))
          .forEach((seeds.labels().get(label).id() == backgroundId ? background : thing)::set);
    }
    background.andNot(thing);
    BitSet interior = (BitSet) inside.clone();
    IntStream.of(grid.border()).forEach(interior::clear);
    float[] depth = DistanceTransform.of(grid, interior::get);
    return new KnownBlocks(
        inside,
        thing,
        background,
        Fields.scaled(depth, 1 / (ChannelStatistics.of(depth).max() + Fields.TINY)));
  }
}
