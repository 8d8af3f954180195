package org.pottsflow.samples;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;

/**
 * Stained nuclei in one well of a plate. Some touch, and from the second well on some are faint.
 */
final class Well implements SampleScene {
  static final int COUNT = 6;

  private static final Grid GRID = new Grid(420, 280);
  private static final Label NUCLEUS = Label.of(1).withName("Nucleus");
  private static final Label BACKGROUND = Label.of(2).withName("Background");

  private record Nucleus(double x, double y, double radius, double angle, double stain) {
    /** Below 1 inside it. */
    double distance(int column, int row) {
      double along = (column - x) * Math.cos(angle) + (row - y) * Math.sin(angle);
      double across = (row - y) * Math.cos(angle) - (column - x) * Math.sin(angle);
      return Math.hypot(along / 1.15, across * 1.1) / radius
          + 0.06 * Noise.at(column / 12.0, row / 12.0, angle);
    }
  }

  private final int number;
  private final List<Nucleus> nuclei = new ArrayList<>();

  /** Wells are numbered from 1. */
  Well(int number) {
    this.number = number;
    Random random = new Random(97L * number);
    while (nuclei.size() < 18 + 7 * number) {
      double stain =
          number > 1 && random.nextInt(4) == 0
              ? random.nextDouble(38, 52)
              : random.nextDouble(120, 190);
      Nucleus next =
          new Nucleus(
              random.nextDouble(14, GRID.width() - 14),
              random.nextDouble(14, GRID.height() - 14),
              random.nextDouble(9, 13.5),
              random.nextDouble(Math.PI),
              stain);
      if (nuclei.stream()
          .allMatch(
              other ->
                  Math.hypot(other.x - next.x, other.y - next.y)
                      > 0.98 * (other.radius + next.radius))) {
        nuclei.add(next);
      }
    }
  }

  int nucleusCount() {
    return nuclei.size();
  }

  @Override
  public Image draw() {
    Random random = new Random(number);
    float[] values = new float[GRID.size()];
    for (int i = 0; i < values.length; i++) {
      int x = i % GRID.width();
      int y = i / GRID.width();
      Nucleus nearest = nearest(x, y);
      double distance = nearest.distance(x, y);
      double chromatin = 1 + 0.2 * Noise.fractal(x / 5.0, y / 5.0, number + 0.5);
      double light =
          14
              + 6 * Noise.bump(distance, 1.7)
              + nearest.stain * chromatin * Noise.step(1.12, 0.88, distance);
      values[i] =
          Math.max(
              0, Math.min(255, Math.round(light + 0.5 * Math.sqrt(light) * random.nextGaussian())));
    }
    return Image.of(GRID, 8, values);
  }

  @Override
  public int truthAt(int x, int y, int z) {
    return nearest(x, y).distance(x, y) < 1 ? NUCLEUS.id() : BACKGROUND.id();
  }

  /** A dab on the three faintest nuclei, and a line through the widest gap. */
  @Override
  public LabelMap seeds() {
    Brush brush = new Brush(GRID, List.of(NUCLEUS, BACKGROUND), 2);
    nuclei.stream()
        .sorted(Comparator.comparingDouble(Nucleus::stain))
        .limit(3)
        .forEach(
            one ->
                brush.stroke(
                    NUCLEUS, 0, (int) one.x - 4, (int) one.y, (int) one.x + 4, (int) one.y));
    int gap =
        IntStream.range(0, GRID.size())
            .filter(
                i ->
                    Math.abs(i % GRID.width() - 210) < 130 && Math.abs(i / GRID.width() - 140) < 80)
            .boxed()
            .max(
                Comparator.comparingDouble(
                    i ->
                        nearest(i % GRID.width(), i / GRID.width())
                            .distance(i % GRID.width(), i / GRID.width())))
            .orElseThrow();
    int x = gap % GRID.width();
    int y = gap / GRID.width();
    return brush.stroke(BACKGROUND, 0, x - 30, y - 10, x, y, x + 30, y - 10).seeds();
  }

  private Nucleus nearest(int x, int y) {
    return Collections.min(
        nuclei, Comparator.comparingDouble(one -> Math.hypot(one.x - x, one.y - y) / one.radius));
  }
}
