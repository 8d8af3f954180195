package org.pottsflow.samples;

import static org.pottsflow.samples.Noise.bump;
import static org.pottsflow.samples.Noise.step;

import java.util.List;
import java.util.Random;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.image.Spacing;

/** A stack like a magnetic resonance scan of an orange, with slices much thicker than pixels. */
final class CitrusScan implements SampleScene {
  private static final Grid GRID = new Grid(192, 168, 28, new Spacing(0.5, 0.5, 2, "mm"));
  private static final Label FLESH = new Label(1, "Flesh", 0xE69F00);
  private static final Label PITH = new Label(2, "Peel and pith", 0x009E73);
  private static final Label AIR = new Label(3, Label.BACKGROUND, 0x0072B2);
  private static final int SEGMENTS = 10;

  @Override
  public Image draw() {
    Random random = new Random(3);
    float[] signal = new float[GRID.size()];
    for (int i = 0; i < signal.length; i++) {
      Vec p = millimetres(i % GRID.width(), i / GRID.width() % GRID.height(), i / GRID.sliceSize());
      // A magnitude image has Rician noise.
      double level = Math.hypot(signal(p) + 4 * random.nextGaussian(), 4 * random.nextGaussian());
      signal[i] = (float) Math.min(255, Math.rint(level));
    }
    return Image.of(GRID, 8, signal);
  }

  @Override
  public int truthAt(int x, int y, int z) {
    Vec p = millimetres(x, y, z);
    if (depthInFruit(p) <= 0) {
      return AIR.id();
    }
    return depthInFlesh(p) > 0 ? FLESH.id() : PITH.id();
  }

  @Override
  public LabelMap seeds() {
    return new Brush(GRID, List.of(FLESH, PITH, AIR), 1.6)
        .stroke(FLESH, 8, 98, 64, 97, 52, 97, 38)
        .stroke(PITH, 8, 133, 135, 150, 119, 159, 98)
        .stroke(AIR, 8, 12, 60, 24, 30, 52, 12)
        .stroke(FLESH, 14, 114, 79, 132, 75, 150, 68)
        .stroke(FLESH, 14, 85, 98, 76, 113, 63, 128)
        .stroke(PITH, 14, 27, 66, 41, 40, 66, 22)
        .stroke(PITH, 14, 93, 86, 96, 83, 99, 82)
        .stroke(AIR, 14, 182, 112, 168, 142, 138, 160)
        .stroke(FLESH, 20, 78, 79, 64, 74, 50, 72)
        .stroke(PITH, 20, 50, 128, 70, 141, 96, 146)
        .stroke(AIR, 20, 140, 14, 166, 32, 180, 62)
        .seeds();
  }

  private static Vec millimetres(int x, int y, int z) {
    Spacing spacing = GRID.spacing();
    return new Vec(
        (x - GRID.width() / 2.0) * spacing.x(),
        (y - GRID.height() / 2.0) * spacing.y(),
        (z - GRID.depth() / 2.0) * spacing.z());
  }

  private static double signal(Vec p) {
    double depth = depthInFruit(p);
    double glands = step(0.1, 0.6, Noise.at(p.times(0.8))) * bump(depth - 1.2, 1);
    double pith = 62 + 12 * Noise.fractal(p.times(0.3)) + 42 * bump(depth - 0.6, 1.1) + 60 * glands;
    // Juice sacs are long and point at the axis.
    double radius = Math.hypot(p.x(), p.y()) + 1e-9;
    double sacs =
        Noise.at(new Vec(p.x(), p.y(), 0).times(11 / radius + 0.13).plus(new Vec(0, 0, p.z() / 5)));
    double flesh = 205 - 42 * bump(sacs, 0.17) + 16 * Noise.fractal(p.times(0.12));
    double inFlesh = step(-0.4, 0.4, depthInFlesh(p));
    double coil = 1 - 0.003 * p.y() - 0.0015 * p.x();
    return coil * (pith + inFlesh * (flesh - pith)) * step(-0.4, 0.4, depth);
  }

  private static double depthInFruit(Vec p) {
    return 37 - new Vec(p.x() / 1.05, p.y(), p.z() * 1.2).length() + Noise.at(p.times(0.045));
  }

  /** The segments are wedges between the peel and the core, with rounded corners. */
  private static double depthInFlesh(Vec p) {
    double radius = Math.hypot(p.x(), p.y());
    double angle = Math.atan2(p.y(), p.x());
    angle += 0.09 * Math.sin(3 * angle + 1) + 0.06 * Noise.at(p.times(0.05));
    double turn = angle * SEGMENTS / (2 * Math.PI);
    double fromWall = Math.abs(turn - Math.rint(turn)) * 2 * Math.PI * radius / SEGMENTS - 0.55;
    double fromEnds = Math.min(depthInFruit(p) - 5.5, radius - 4.5);
    double corner = Math.max(4 - Math.abs(fromWall - fromEnds), 0);
    return Math.min(fromWall, fromEnds) - corner * corner / 16;
  }
}
