package org.pottsflow.cost;

import java.util.Random;
import org.pottsflow.cost.seeds.SeedModel;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.parallel.Workers;
import org.pottsflow.potts.PottsProblem;
import org.pottsflow.potts.PottsSolver;
import org.pottsflow.potts.SolverSettings;

/** A generated scene whose right labels are known, with strokes on it. */
public final class Phantom {
  /** The id of the right label at a voxel. */
  public interface Truth {
    int at(int x, int y, int z);
  }

  /** A channel's value at a place that has this label. */
  public interface Paint {
    double at(int id, int x, int y, Random random);
  }

  public final Grid grid;
  public final byte[] truth;
  private final byte[] strokes;
  private final Random random = new Random(7);
  private int labels;

  public Phantom(Grid grid, Truth ids) {
    this.grid = grid;
    truth = new byte[grid.size()];
    strokes = new byte[grid.size()];
    for (int i = 0; i < truth.length; i++) {
      truth[i] = (byte) ids.at(x(i), y(i), i / grid.sliceSize());
      labels = Math.max(labels, truth[i]);
    }
  }

  /** A disc (2) and a corner block (3) on a background (1), 3 wide to 2 high, with strokes. */
  public static Phantom shapes(int width) {
    double u = width / 30.0;
    Truth ids =
        (x, y, z) ->
            Math.hypot(x - 9 * u, y - 8 * u) < 5 * u ? 2 : x > 19 * u && y > 11 * u ? 3 : 1;
    return new Phantom(new Grid(width, width * 2 / 3), ids)
        .stroke(20 * u, 3 * u, 25 * u, 3 * u, 0)
        .stroke(3 * u, 18 * u, 9 * u, 18 * u, 0)
        .stroke(7 * u, 8 * u, 11 * u, 8 * u, 0)
        .stroke(22 * u, 16 * u, 27 * u, 16 * u, 0);
  }

  public int x(int index) {
    return index % grid.width();
  }

  public int y(int index) {
    return index / grid.width() % grid.height();
  }

  /** Seeds each voxel on a line with its right label. */
  public Phantom stroke(double x0, double y0, double x1, double y1, int z) {
    int steps = 1 + 2 * (int) Math.hypot(x1 - x0, y1 - y0);
    for (int k = 0; k <= steps; k++) {
      int i = grid.index((int) (x0 + (x1 - x0) * k / steps), (int) (y0 + (y1 - y0) * k / steps), z);
      strokes[i] = truth[i];
    }
    return this;
  }

  public LabelMap seeds() {
    return new LabelMap(grid, Label.numbered(labels), strokes.clone());
  }

  public float[] channel(Paint paint) {
    float[] values = new float[grid.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) paint.at(truth[i], x(i), y(i), random);
    }
    return values;
  }

  /** A channel with one level for each label, and Gaussian noise. */
  public float[] levels(double noise, double... levels) {
    return channel((id, x, y, rng) -> levels[id - 1] + noise * rng.nextGaussian());
  }

  public Image grey(float[]... channels) {
    return Image.of(grid, 32, channels);
  }

  /** The ids that the strokes give with a model's default settings. */
  public byte[] segment(Image image, SeedModel model) {
    return solve(build(image, model, seeds(), CostSettings.DEFAULT));
  }

  public double shareRight(byte[] ids) {
    int right = 0;
    for (int i = 0; i < ids.length; i++) {
      right += ids[i] == truth[i] ? 1 : 0;
    }
    return (double) right / ids.length;
  }

  public double dice(byte[] ids, int id) {
    int both = 0;
    int either = 0;
    for (int i = 0; i < ids.length; i++) {
      both += ids[i] == id && truth[i] == id ? 2 : 0;
      either += (ids[i] == id ? 1 : 0) + (truth[i] == id ? 1 : 0);
    }
    return (double) both / either;
  }

  public static Costs build(Image image, CostSource source, LabelMap seeds, CostSettings settings) {
    try (Workers workers = new Workers(1)) {
      return new CostBuilder(image).build(source, seeds, settings, workers);
    }
  }

  /** Each voxel's label id in the solution. */
  public static byte[] solve(Costs costs) {
    try (Workers workers = new Workers(1)) {
      PottsSolver solver =
          new PottsSolver(costs.problem(), SolverSettings.DEFAULT.withMaxIterations(100), workers);
      solver.solve();
      byte[] ids = solver.slots().clone();
      for (int i = 0; i < ids.length; i++) {
        ids[i] = (byte) costs.labels().get(ids[i] - 1).id();
      }
      return ids;
    }
  }

  /** Each label's costs, and then μ. */
  public static float[][] planes(Costs costs) {
    PottsProblem problem = costs.problem();
    Grid grid = problem.grid();
    int labels = problem.labelCount();
    float[][] planes = new float[labels + 1][grid.size()];
    float[][] row = new float[labels][grid.width() + 3];
    float[] weights = new float[grid.width() + 3];
    for (int start = 0; start < grid.size(); start += grid.width()) {
      problem.readRow(start / grid.width() % grid.height(), start / grid.sliceSize(), row, weights);
      for (int k = 0; k <= labels; k++) {
        System.arraycopy(k < labels ? row[k] : weights, 0, planes[k], start, grid.width());
      }
    }
    return planes;
  }
}
