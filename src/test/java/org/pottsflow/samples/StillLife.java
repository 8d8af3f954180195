package org.pottsflow.samples;

import static org.pottsflow.samples.Noise.step;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.samples.Solid.Skin;

/** Fruit on a wooden table before a plastered wall. */
final class StillLife implements SampleScene {
  private static final Grid GRID = new Grid(960, 640);
  private static final Label BACKGROUND = new Label(1, "Background", 0x0072B2);
  private static final Label PEAR = new Label(2, "Pear", 0x009E73);
  private static final Label APPLE = new Label(3, "Apple", 0xE69F00);
  private static final Label ORANGE = new Label(4, "Orange", 0xF0E442);
  private static final Label GRAPES = new Label(5, "Grapes", 0xCC79A7);

  private static final Vec DARK_WOOD = Vec.color(0x6E4F36);
  private static final Vec PALE_WOOD = Vec.color(0xB99A74);
  private static final Vec PLASTER = Vec.color(0x54707A);
  private static final double GRAPE_SIZE = 0.25;

  private final RayTracer tracer = new RayTracer(GRID, solids());

  @Override
  public Image draw() {
    return tracer.photograph();
  }

  @Override
  public int truthAt(int x, int y, int z) {
    return tracer.labelAt(x, y).id();
  }

  @Override
  public LabelMap seeds() {
    return new Brush(GRID, List.of(BACKGROUND, PEAR, APPLE, ORANGE, GRAPES), 4.5)
        .stroke(BACKGROUND, 0, 340, 90, 170, 120, 62, 270, 90, 500, 250, 540, 385, 470)
        .stroke(BACKGROUND, 0, 590, 190, 720, 120, 870, 190, 900, 370, 850, 470)
        .stroke(PEAR, 0, 455, 150, 475, 250, 470, 320, 400, 350)
        .stroke(APPLE, 0, 190, 275, 160, 350, 215, 420, 300, 410)
        .stroke(ORANGE, 0, 670, 280, 740, 265, 790, 320, 745, 390)
        .stroke(GRAPES, 0, 500, 480, 560, 450, 640, 480, 750, 520)
        .seeds();
  }

  private static List<Solid> solids() {
    List<Solid> solids = new ArrayList<>();
    solids.add(
        new Solid(
            PEAR,
            new Vec(-0.25, 1.4, 1.3),
            new Vec(-0.06, 1, 0).unit(),
            1.05,
            1.95,
            Fruit::pear,
            Fruit::pearSkin));
    solids.add(
        new Solid(
            APPLE,
            new Vec(-2.0, 0.96, -0.35),
            new Vec(-0.15, 1, -0.3).unit(),
            1,
            1.35,
            Fruit::apple,
            Fruit::appleSkin));
    solids.add(
        new Solid(
            ORANGE,
            new Vec(2.15, 1.0, 0.7),
            new Vec(0.35, 1, -0.45).unit(),
            1.04,
            1.02,
            Fruit::orange,
            Fruit::orangeSkin));
    addGrapes(solids);
    solids.add(new Solid(BACKGROUND, Vec.ZERO, new Vec(0, 1, 0), 1, 30, Vec::y, StillLife::wood));
    solids.add(
        new Solid(BACKGROUND, Vec.ZERO, new Vec(0, 1, 0), 1, 30, p -> 4 - p.z(), StillLife::wall));
    return solids;
  }

  /** Fills a cone that lies on the table, from the bottom up, with grapes that barely touch. */
  private static void addGrapes(List<Solid> solids) {
    Random random = new Random(5);
    List<Vec> centres = new ArrayList<>();
    int attempts = 40_000;
    for (int attempt = 0; attempt < attempts; attempt++) {
      double along = random.nextDouble();
      double girth = 1.0 - 0.85 * along;
      double across = random.nextDouble(-1, 1) * girth;
      double height = Math.max(0, 1.2 * attempt / attempts - 0.25);
      Vec centre = new Vec(-0.2 + 2.5 * along, GRAPE_SIZE + height, -1.0 - 0.8 * along + across);
      if (Math.hypot(across, height) < girth
          && along > 0.25 * Math.hypot(across, height)
          && centres.stream().allMatch(other -> other.minus(centre).length() > 1.85 * GRAPE_SIZE)) {
        int variant = centres.size();
        Vec up = new Vec(1, random.nextDouble(-0.6, 0.6), random.nextDouble(-1, 1)).unit();
        centres.add(centre);
        solids.add(
            new Solid(
                GRAPES,
                centre,
                up,
                GRAPE_SIZE,
                1.16,
                Fruit::grape,
                p -> Fruit.grapeSkin(p, variant)));
      }
    }
  }

  private static Skin wood(Vec p) {
    double along = 0.96 * p.x() + 0.28 * p.z();
    double across = (0.96 * p.z() - 0.28 * p.x()) / 1.7 + 0.3;
    double plank = Math.floor(across);
    double rings = 9 * across + 2.6 * Noise.at(0.22 * along, 1.6 * across, 3.7 * plank + 0.5);
    double fibres = Noise.fractal(0.9 * along, 38 * across, plank);
    double tone = 0.3 * Math.sin(2 * Math.PI * rings) + 0.7 * fibres + 0.3 * Math.sin(5 * plank);
    double joint = step(0.475, 0.495, Math.abs(across - plank - 0.5));
    Vec color = DARK_WOOD.mix(PALE_WOOD, step(-1.3, 1.3, tone)).times(1 - 0.85 * joint);
    return new Skin(color, 0, 0.02, 20);
  }

  private static Skin wall(Vec p) {
    double shade = 1 + 0.2 * Noise.fractal(p.times(0.7));
    return new Skin(PLASTER.times(shade), 0.012 * Noise.fractal(p.times(3.5)), 0, 1);
  }
}
