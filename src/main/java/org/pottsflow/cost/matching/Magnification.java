package org.pottsflow.cost.matching;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.pottsflow.cost.ImageCache;
import org.pottsflow.filter.Blocks;
import org.pottsflow.filter.Fields;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Heap;
import org.pottsflow.image.Image;
import org.pottsflow.image.LabelMap;
import org.pottsflow.image.LengthUnits;
import org.pottsflow.image.Spacing;
import org.pottsflow.image.Vector3;
import org.pottsflow.notice.Notice;
import org.pottsflow.notice.Remedy;
import org.pottsflow.parallel.PerThread;
import org.pottsflow.parallel.Workers;
import org.pottsflow.potts.PottsProblem;

/**
 * Brings an image to an example's pixel size, and a problem back from there.
 *
 * @param factors along each axis, how many of the example's voxels make one of the image's
 */
public record Magnification(Vector3 factors) {
  private static final Magnification SAME = new Magnification(new Vector3(1, 1, 1));

  /** Pixel sizes within this ratio count as the same. */
  private static final double TOLERATED = 1.1;

  /** Beyond this ratio, the two images show different things, or a size is wrong. */
  private static final double MOST = 8;

  static Magnification between(ImageKind example, ImageKind image, Consumer<Notice> warn) {
    Spacing own = image.grid().spacing();
    Spacing known = example.grid().spacing();
    double unit = LengthUnits.ratio(own.unit(), known.unit());
    if (!example.measured() || !image.measured() || Double.isNaN(unit)) {
      if (example.measured() || image.measured()) {
        warn.accept(
            Notice.of(
                "its pixel size cannot be compared with the painted image's, so both are taken to have the same magnification",
                Remedy.CALIBRATE));
      }
      return SAME;
    }
    boolean slices =
        image.grid().isVolume()
            && example.grid().isVolume()
            && !image.guessedSlices()
            && !example.guessedSlices();
    Vector3 factors =
        new Vector3(
            unit * own.x() / known.x(),
            unit * own.y() / known.y(),
            slices ? unit * own.z() / known.z() : 1);
    double apart =
        IntStream.range(0, 3)
            .mapToDouble(axis -> Math.max(factors.along(axis), 1 / factors.along(axis)))
            .max()
            .orElseThrow();
    if (apart > MOST) {
      warn.accept(
          Notice.of(
              String.format(
                  Locale.ROOT,
                  "its pixel size and the painted image's differ by a factor of %.3g, which is too much to scale, so both are taken to have the same magnification",
                  apart),
              Remedy.CALIBRATE));
    }
    return apart < TOLERATED || apart > MOST ? SAME : new Magnification(factors);
  }

  /** A grid of the same extent, with the example's voxels. */
  public Grid apply(Grid grid) {
    if (equals(SAME)) {
      return grid;
    }
    int[] lengths =
        IntStream.range(0, 3)
            .map(
                axis ->
                    (int)
                        Math.max(
                            Math.min(2, grid.length(axis)),
                            Math.round(grid.length(axis) * factors.along(axis))))
            .toArray();
    Spacing h = grid.spacing();
    return new Grid(
        lengths[0],
        lengths[1],
        lengths[2],
        new Spacing(h.x() / factors.x(), h.y() / factors.y(), h.z() / factors.z(), h.unit()));
  }

  /** How many of the example's voxels make one of the image's. */
  public double voxels() {
    return factors.x() * factors.y() * factors.z();
  }

  /** The cache of the resampled image. */
  ImageCache apply(ImageCache cache, Workers workers) {
    return equals(SAME)
        ? cache
        : cache.latest(
            ImageCache.class,
            "magnified",
            this,
            () -> {
              Image image = cache.image();
              Grid seen = apply(image.grid());
              Heap.require(
                  image.bytes() + (long) Float.BYTES * (image.channelCount() + 1) * seen.voxels(),
                  "scaling it to the painted image's pixel size");
              Grid common = common(image.grid(), seen);
              return new ImageCache(
                  image.like(
                      seen,
                      Fields.compute(
                          image.channelCount(),
                          workers,
                          c ->
                              Blocks.between(seen, common)
                                  .interpolate(
                                      Blocks.between(image.grid(), common)
                                          .average(image.channel(c))))));
            });
  }

  /** Seeds on the resampled image. No stroke is lost, however thin it is. */
  public LabelMap apply(LabelMap seeds) {
    if (equals(SAME)) {
      return seeds;
    }
    Grid own = seeds.grid();
    Grid seen = apply(own);
    Grid common = common(own, seen);
    Blocks fewer = Blocks.between(own, common);
    byte[] pooled = new byte[common.size()];
    for (int i = seeds.nextLabelled(0, own.size());
        i < own.size();
        i = seeds.nextLabelled(i + 1, own.size())) {
      pooled[fewer.blockOf(i % own.width(), i / own.width() % own.height(), i / own.sliceSize())] =
          seeds.slots()[i];
    }
    Blocks more = Blocks.between(seen, common);
    byte[] slots = new byte[seen.size()];
    for (int i = 0; i < slots.length; i++) {
      slots[i] =
          pooled[
              more.blockOf(
                  i % seen.width(), i / seen.width() % seen.height(), i / seen.sliceSize())];
    }
    return new LabelMap(seen, seeds.labels(), slots);
  }

  /** A problem of the resampled image, on the image's own grid. */
  public PottsProblem undo(PottsProblem problem, Grid own, Workers workers) {
    if (equals(SAME)) {
      return problem;
    }
    Grid seen = problem.grid();
    Grid common = common(own, seen);
    int labels = problem.labelCount();
    float[][] planes =
        Blocks.between(seen, common)
            .average(
                labels + 1,
                (y, z) -> {
                  float[][] row = new float[labels + 1][seen.width()];
                  problem.readRow(y, z, Arrays.copyOf(row, labels), row[labels]);
                  return row;
                },
                workers);
    // A boundary's weight is in unit lengths of its grid.
    planes[labels] =
        Fields.scaled(
            planes[labels],
            (float) (own.relativeSpacing().x() / (seen.relativeSpacing().x() * factors.x())));
    return new Interpolated(Blocks.between(own, common), List.of(planes));
  }

  /** The grid that is the coarser of two along each axis. */
  private static Grid common(Grid first, Grid second) {
    return new Grid(
        Math.min(first.width(), second.width()),
        Math.min(first.height(), second.height()),
        Math.min(first.depth(), second.depth()),
        Spacing.PIXELS);
  }

  /** The last plane is the boundary weight. */
  private record Interpolated(
      Blocks blocks, int labelCount, PerThread<List<Blocks.Interpolator>> planes)
      implements PottsProblem {
    Interpolated(Blocks blocks, List<float[]> planes) {
      this(
          blocks,
          planes.size() - 1,
          new PerThread<>(() -> planes.stream().map(blocks::interpolator).toList()));
    }

    @Override
    public Grid grid() {
      return blocks.fine();
    }

    @Override
    public void readRow(int y, int z, float[][] costs, float[] boundaryWeight) {
      List<Blocks.Interpolator> own = planes.get();
      for (int label = 0; label < labelCount; label++) {
        own.get(label).readRow(y, z, costs[label]);
      }
      own.get(labelCount).readRow(y, z, boundaryWeight);
    }
  }
}
