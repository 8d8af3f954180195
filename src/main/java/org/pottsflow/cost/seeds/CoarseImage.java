package org.pottsflow.cost.seeds;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pottsflow.filter.Blocks;
import org.pottsflow.filter.Blur;
import org.pottsflow.filter.Fields;
import org.pottsflow.filter.Flood;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Spacing;
import org.pottsflow.parallel.PerThread;
import org.pottsflow.parallel.Workers;

/**
 * An image at a working resolution: what the seed models read in place of its voxels. Nothing here
 * depends on seeds, and no plane holds NaN.
 */
public final class CoarseImage {

  /** An RGB image with less mean chroma than this is a grey one, such as a scan saved as a JPEG. */
  private static final float LEAST_CHROMA = 0.01f;

  /**
   * What is measured over a whole image. Tiles share one, or their costs would differ where they
   * overlap.
   */
  public record Statistics(
      float fineGradient,
      float coarseGradient,
      double noiseSigma,
      float usualEdge,
      HistogramBins bins) {}

  private final NormalizedChannels source;
  private final Blocks blocks;
  private final float[][] channels;

  private final float[][] denoised;
  private final float[][] roughness;
  private final BitSet missing = new BitSet();

  private final float[] edges;
  private final Statistics statistics;
  private final int[][] sampleBins;

  public CoarseImage(NormalizedChannels source, Blocks blocks, Workers workers) {
    this(source, blocks, null, workers);
  }

  /** An image with given statistics, or with its own for null. */
  public CoarseImage(
      NormalizedChannels source, Blocks blocks, @Nullable Statistics given, Workers workers) {
    this.source = source;
    this.blocks = blocks;
    int count = source.count();
    PerThread<GradientRows> rows = new PerThread<>(() -> new GradientRows(source));
    float[][] planes = blocks.average(2 * count + 1, (y, z) -> measure(rows.get(), y, z), workers);
    channels = Arrays.copyOf(planes, count);
    roughness = Arrays.copyOfRange(planes, count, 2 * count);
    markMissing();
    workers.forRanges(
        planes.length,
        (from, to) -> Arrays.stream(planes, from, to).forEach(p -> Flood.fillMissing(p, grid())));
    float[] squares = squaredGradient(channels, workers);
    double noiseSigma = given == null ? denoisingSigma(squares) : given.noiseSigma;
    denoised = Blur.each(channels, grid(), noiseSigma, workers);
    edges = centred(squaredGradient(denoised, workers));
    statistics =
        given != null
            ? given
            : new Statistics(
                rootMean(planes[2 * count]),
                rootMean(squares),
                noiseSigma,
                rootMean(edges),
                new HistogramBins(channels));
    Fields.divide(Fields.roots(edges), Fields.filled(edges.length, statistics.usualEdge), 0);
    sampleBins = statistics.bins.locate(source.at(blocks.middles()));
  }

  private static float rootMean(float[] squares) {
    return (float) Math.sqrt(Fields.mean(squares)) + Fields.TINY;
  }

  public Statistics statistics() {
    return statistics;
  }

  private float[][] measure(GradientRows rows, int y, int z) {
    int count = source.count();
    float[][] planes = Arrays.copyOf(rows.read(y, z), 2 * count + 1);
    for (int c = 0; c < count; c++) {
      planes[count + c] = rows.roughness(c);
    }
    planes[2 * count] = rows.squares();
    return planes;
  }

  private void markMissing() {
    float[] first = channels[0];
    for (int block = 0; block < first.length; block++) {
      if (Float.isNaN(first[block]) && isMissing(block)) {
        missing.set(block);
      }
    }
  }

  private boolean isMissing(int block) {
    for (float[] channel : channels) {
      if (!Float.isNaN(channel[block])) {
        return false;
      }
    }
    return true;
  }

  private float[] squaredGradient(float[][] planes, Workers workers) {
    NormalizedChannels coarse = NormalizedChannels.of(grid(), planes);
    float[] squares = new float[grid().size()];
    workers.forRanges(
        grid().height() * grid().depth(),
        (from, to) -> {
          GradientRows rows = new GradientRows(coarse);
          for (int row = from; row < to; row++) {
            rows.read(row % grid().height(), row / grid().height());
            System.arraycopy(rows.squares(), 0, squares, row * grid().width(), grid().width());
          }
        });
    return squares;
  }

  /**
   * The smoothing that brings the noise, judged by the flatter blocks, down to a tolerated level.
   */
  private double denoisingSigma(float[] squares) {
    int[] sample = Fields.sampleIndices(squares.length, Fields.SAMPLES);
    double[] sorted = Arrays.stream(sample).mapToDouble(i -> squares[i]).sorted().toArray();
    int axes = grid().axes();
    // A difference has twice the noise's variance, and the lower quartile is about 0.4 of the mean.
    double variance = sorted[sorted.length / 4] / (0.8 * axes * channels.length);
    // A Gaussian averages over (2 √π σ)^axes voxels.
    double voxels = variance / Math.pow(SeedTuning.TOLERATED_NOISE, 2);
    return voxels <= 1 ? 0 : Math.pow(voxels, 1.0 / axes) / (2 * Math.sqrt(Math.PI));
  }

  /** A forward difference lies half a block on, so average each with those before it. */
  private float[] centred(float[] edges) {
    int[] strides = Fields.strides(grid());
    for (int axis = 0; axis < 3; axis++) {
      int stride = strides[axis];
      for (int start = 0; start < edges.length; start += strides[axis + 1]) {
        for (int i = start + strides[axis + 1] - 1; i >= start + stride; i--) {
          edges[i] = (edges[i] + edges[i - stride]) / 2;
        }
      }
    }
    return edges;
  }

  /** The image at full resolution. */
  public NormalizedChannels source() {
    return source;
  }

  public Blocks blocks() {
    return blocks;
  }

  public Grid grid() {
    return blocks.coarse();
  }

  /** The side of a square as large as the grid's largest face, in its unit lengths. */
  public float side() {
    Spacing h = grid().relativeSpacing();
    double[] extents = {h.x() * grid().width(), h.y() * grid().height(), h.z() * grid().depth()};
    Arrays.sort(extents);
    return (float) Math.sqrt(extents[1] * extents[2]);
  }

  /** Whether the image is RGB and not grey. */
  public boolean showsColor() {
    return source.isColor()
        && IntStream.range(0, grid().size())
                .mapToDouble(i -> Math.abs(channels[1][i]) + Math.abs(channels[2][i]))
                .sum()
            > LEAST_CHROMA * grid().size();
  }

  /** Each channel's mean over each block. */
  public float[][] means() {
    return channels;
  }

  /** The σ of the smoothing that the values' noise demands; in most photographs, 0. */
  public double noiseSigma() {
    return statistics.noiseSigma;
  }

  /** The values after that smoothing. */
  public float[][] denoised() {
    return denoised;
  }

  /** The mean of |∂x| + |∂y| at full resolution, for each channel: texture finer than a block. */
  public float[][] roughness() {
    return roughness;
  }

  /** The root mean square of the gradient at full resolution. */
  float fineGradient() {
    return statistics.fineGradient;
  }

  /** The root mean square of the gradient between blocks. */
  float coarseGradient() {
    return statistics.coarseGradient;
  }

  /** The gradient between blocks, over its root mean square. */
  public float[] edges() {
    return edges;
  }

  public HistogramBins bins() {
    return statistics.bins;
  }

  /** The bins of one voxel from each block, which has the noise that a block's mean has lost. */
  int[][] sampleBins() {
    return sampleBins;
  }

  /** Those of these blocks that hold a measurement, or all of them if none does. */
  public int[] measured(int[] indices) {
    int[] measured = Arrays.stream(indices).filter(i -> !missing.get(i)).toArray();
    return measured.length == 0 ? indices : measured;
  }

  /**
   * At most so many blocks from all over the image, but for those without a value or with a far-off
   * one.
   */
  public int[] ordinarySample(int limit) {
    int[] sample = measured(Fields.sampleIndices(grid().size(), limit));

    int[] near =
        Arrays.stream(sample).filter(block -> !source.isCutOff(blocks.middle(block))).toArray();
    return near.length == 0 ? sample : near;
  }
}
