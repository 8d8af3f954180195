package org.pottsflow.samples;

import static org.pottsflow.samples.Noise.bump;
import static org.pottsflow.samples.Noise.step;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.image.Spacing;

/** Cultured cells in two fluorescence channels, actin and DNA, under uneven light. */
final class Cells implements SampleScene {
  private static final Grid GRID = new Grid(720, 480, 1, new Spacing(0.4, 0.4, 1, "micron"));
  private static final Label NUCLEUS = new Label(1, "Nucleus", 0xF0E442);
  private static final Label CYTOPLASM = new Label(2, "Cytoplasm", 0x56B4E9);
  private static final Label BACKGROUND = new Label(3, "Background", 0x332288);
  private static final int COUNTS_PER_PHOTON = 120;

  private record Cell(Vec centre, double angle, double size, double stain, double variant) {
    /** The pixel in the cell's own frame, whose x is its long axis. */
    Vec local(int x, int y) {
      double dx = x - centre.x();
      double dy = y - centre.y();
      double cos = Math.cos(angle);
      double sin = Math.sin(angle);
      return new Vec(dx * cos + dy * sin, dy * cos - dx * sin, variant);
    }

    /** Below 1 inside the cell, whose outline has a few pointed processes. */
    double body(Vec p) {
      double radius = Math.hypot(p.x() / 1.25, p.y() * 1.12) + 1e-9;
      double lobes = Math.abs(Noise.at(0.8 * p.x() / radius, 0.8 * p.y() / radius, variant));
      double ruffles = 0.04 * Noise.fractal(p.x() / 18, p.y() / 18, variant);
      return radius / (size * (0.78 + 0.5 * Math.exp(-4 * lobes) + ruffles));
    }

    /** Below 1 inside the nucleus. */
    double nucleus(Vec p) {
      double bulge = 0.08 * Noise.at(p.x() / 22, p.y() / 22, variant + 9);
      return Math.hypot(p.x() / 1.2, p.y() * 1.1) / (size * 0.33) + bulge;
    }
  }

  /** A pixel's nearest cell, and roughly how many pixels inside that cell it lies. */
  private record Place(Cell cell, Vec local, double depth) {}

  private final List<Cell> cells = scatter();

  @Override
  public Image draw() {
    Random random = new Random(2);
    float[] actin = new float[GRID.size()];
    float[] dna = new float[GRID.size()];
    for (int y = 0; y < GRID.height(); y++) {
      for (int x = 0; x < GRID.width(); x++) {
        Place place = placeOf(x, y);
        double light = 0.5 + 0.5 * bump(Math.hypot(x - 300, y - 200), 400);
        actin[GRID.index(x, y, 0)] = detect(light * actin(place), random);
        dna[GRID.index(x, y, 0)] = detect(light * dna(place), random);
      }
    }
    return Image.of(GRID, 16, actin, dna);
  }

  @Override
  public int truthAt(int x, int y, int z) {
    Place place = placeOf(x, y);
    if (place.depth() <= 0) {
      return BACKGROUND.id();
    }
    return place.cell().nucleus(place.local()) < 1 ? NUCLEUS.id() : CYTOPLASM.id();
  }

  @Override
  public LabelMap seeds() {
    return new Brush(GRID, List.of(NUCLEUS, CYTOPLASM, BACKGROUND), 3)
        .stroke(NUCLEUS, 0, 381, 228, 391, 221, 404, 222)
        .stroke(NUCLEUS, 0, 262, 85, 266, 94, 265, 104)
        .stroke(NUCLEUS, 0, 660, 346, 664, 338, 664, 330)
        .stroke(CYTOPLASM, 0, 325, 224, 360, 205, 385, 190, 425, 200, 455, 205)
        .stroke(CYTOPLASM, 0, 256, 42, 240, 85, 250, 122, 272, 152)
        .stroke(CYTOPLASM, 0, 642, 345, 650, 372, 672, 385)
        .stroke(BACKGROUND, 0, 200, 150, 235, 180, 300, 175, 345, 135, 430, 125)
        .stroke(BACKGROUND, 0, 520, 285, 570, 300, 585, 350, 560, 390)
        .seeds();
  }

  private static List<Cell> scatter() {
    Random random = new Random(11);
    List<Cell> cells = new ArrayList<>();
    for (int attempt = 0; attempt < 260; attempt++) {
      Vec centre = new Vec(random.nextDouble(GRID.width()), random.nextDouble(GRID.height()), 0);
      if (cells.stream().allMatch(other -> other.centre().minus(centre).length() > 112)) {
        double angle = random.nextDouble(Math.PI);
        double stain = random.nextDouble(0.75, 1.15);
        cells.add(new Cell(centre, angle, random.nextDouble(44, 60), stain, 3.3 * attempt + 0.4));
      }
    }
    return cells;
  }

  /** Where two cells would overlap, each gives way. */
  private Place placeOf(int x, int y) {
    Cell owner = cells.get(0);
    double least = 3;
    double second = 3;
    for (Cell cell : cells) {
      if (cell.centre().minus(new Vec(x, y, 0)).length() < 3 * cell.size()) {
        double body = cell.body(cell.local(x, y));
        second = Math.min(second, Math.max(least, body));
        if (body < least) {
          least = body;
          owner = cell;
        }
      }
    }
    double depth = owner.size() * Math.min(1 - least, (second - least) / 2 - 0.03);
    return new Place(owner, owner.local(x, y), depth);
  }

  private static double actin(Place place) {
    Vec p = place.local();
    double bend = 9 * Noise.at(p.x() / 70, p.y() / 40, p.z());
    double fibres = bump(Noise.at(p.x() / 80, (p.y() + bend) / 7, p.z() + 1), 0.2);
    double mesh = Noise.fractal(p.x() / 12, p.y() / 7, p.z() + 2);
    double cortex = bump(place.depth() - 1.2, 2.2) * (1 + Noise.at(p.x() / 25, p.y() / 25, p.z()));
    double thinning = 1 - 0.7 * step(1.1, 0.9, place.cell().nucleus(p));
    double inside = (70 + 26 * mesh + 75 * fibres + 85 * cortex) * thinning;
    double haze = 8 * step(-14, 4, place.depth());
    return 8 + haze + place.cell().stain() * inside * step(-1.2, 1.2, place.depth());
  }

  private static double dna(Place place) {
    Vec p = place.local();
    double radius = place.cell().nucleus(p);
    double chromatin = 1 + 0.28 * Noise.fractal(p.x() / 5, p.y() / 5, p.z());
    double nucleoli =
        step(0.35, 0.6, Noise.at(p.x() / 9, p.y() / 9, p.z() + 5)) * step(0.9, 0.6, radius);
    double inside = 190 * place.cell().stain() * chromatin * (1 - 0.55 * nucleoli);
    return 7 + 14 * bump(radius, 1.6) + inside * step(1.07, 0.93, radius);
  }

  /** Shot noise, then the camera's gain and offset. */
  private static float detect(double photons, Random random) {
    long caught = Math.round(photons + Math.sqrt(photons) * random.nextGaussian());
    return 500 + COUNTS_PER_PHOTON * (float) Math.max(0, caught);
  }
}
