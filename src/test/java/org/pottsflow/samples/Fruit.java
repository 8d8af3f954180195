package org.pottsflow.samples;

import static org.pottsflow.samples.Noise.step;

import org.pottsflow.samples.Solid.Skin;

/** The shapes and skins of the still life, each about 1 in radius with y upwards. */
final class Fruit {
  private static final Vec STALK = Vec.color(0x5A3A1C);
  private static final Vec PEEL = Vec.color(0xF57F0C);
  private static final Vec PALE_PEEL = Vec.color(0xFBA41E);
  private static final Vec RED = Vec.color(0xA8121A);
  private static final Vec GOLD = Vec.color(0xDDA03C);
  private static final Vec GREEN = Vec.color(0x93AB30);
  private static final Vec YELLOW = Vec.color(0xCFC546);
  private static final Vec RUSSET = Vec.color(0x8A6A26);
  private static final Vec PURPLE = Vec.color(0x3C1440);
  private static final Vec BLOOM = Vec.color(0x71638F);

  private Fruit() {}

  static double orange(Vec p) {
    return new Vec(p.x(), p.y() * 1.05, p.z()).length() * 0.95 - 0.95 + dimple(p, 0.05, 30);
  }

  static Skin orangeSkin(Vec p) {
    double pores = Noise.at(p.times(26));
    Vec color = PEEL.mix(PALE_PEEL, step(-0.9, 1.2, Noise.fractal(p.times(1.3)) + 0.5 * pores));
    double calyx = p.y() > 0 ? step(0.1, 0.07, fromAxis(p) + 0.03 * Noise.at(p.times(14))) : 0;
    return new Skin(color.mix(RUSSET.times(0.6), calyx), 0.0032 * pores, 0.05, 45);
  }

  static double apple(Vec p) {
    double taper = 1 - 0.11 * Math.max(-1, Math.min(1, p.y()));
    double body = new Vec(p.x() * taper, p.y() * 1.02, p.z() * taper).length() - 1;
    return Math.min(0.7 * (body + dimple(p, 0.3, 7)), stalk(p, 0.6, 1.22));
  }

  static Skin appleSkin(Vec p) {
    if (stalk(p, 0.6, 1.22) < 0.01) {
      return new Skin(STALK, 0, 0.01, 10);
    }
    double radius = fromAxis(p) + 1e-6;
    double streaks = Noise.fractal(5 * p.x() / radius, 0.9 * p.y(), 5 * p.z() / radius);
    double ripeness = 0.55 * streaks + 0.7 * Noise.at(p.times(0.9)) + dimple(p, 1.3, 3);
    double speck = step(0.62, 0.85, Noise.at(p.times(24)));
    return new Skin(
        RED.mix(GOLD, Math.max(0.7 * step(-0.1, 1.7, ripeness), 0.4 * speck)), 0, 0.05, 110);
  }

  static double pear(Vec p) {
    double belly = p.minus(new Vec(0, -0.4, 0)).length() - 0.95;
    double neck = p.minus(new Vec(0.07, 0.88, 0)).length() - 0.42;
    double overlap = Math.max(0.75 - Math.abs(belly - neck), 0);
    return Math.min(Math.min(belly, neck) - overlap * overlap / 3, stalk(p, 1.1, 1.8));
  }

  static Skin pearSkin(Vec p) {
    if (stalk(p, 1.1, 1.8) < 0.01) {
      return new Skin(STALK, 0, 0.01, 10);
    }
    double patches = Noise.fractal(p.times(1.2));
    double freckle = step(0.4, 0.8, Noise.at(p.times(25)) + 0.2 * patches);
    double russet = Math.max(0.7 * freckle, step(1.0, 1.4, p.y() + 0.2 * patches));
    Vec color = GREEN.mix(YELLOW, step(-0.8, 0.9, patches - 0.4 * p.y())).mix(RUSSET, russet);
    return new Skin(color, 0.02 * Noise.at(p.times(2.2)), 0.04, 35);
  }

  static double grape(Vec p) {
    return new Vec(p.x(), p.y() / 1.15, p.z()).length() - 1;
  }

  static Skin grapeSkin(Vec p, int variant) {
    double bloom = step(-0.7, 1.1, Noise.fractal(p.x() + 7.3 * variant, p.y(), p.z()));
    return new Skin(PURPLE.mix(BLOOM, 0.6 * bloom), 0, 0.05 - 0.03 * bloom, 90 - 60 * bloom);
  }

  /** The hollow at the top, where the stalk grows. */
  private static double dimple(Vec p, double depth, double narrowness) {
    double spread = 1 + narrowness * (p.x() * p.x() + p.z() * p.z());
    return depth * step(0, 0.5, p.y()) / (spread * spread);
  }

  private static double stalk(Vec p, double bottom, double top) {
    double rise = Math.max(bottom, Math.min(top, p.y())) - bottom;
    Vec axis = new Vec(0.05 + 0.45 * rise * rise, bottom + rise, 0);
    return 0.8 * (p.minus(axis).length() - 0.035 - 0.025 * rise);
  }

  private static double fromAxis(Vec p) {
    return Math.sqrt(p.x() * p.x() + p.z() * p.z());
  }
}
