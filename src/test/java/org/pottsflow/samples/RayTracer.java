package org.pottsflow.samples;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.Label;
import org.pottsflow.samples.Solid.Skin;

/** A camera with a lens and a noisy sensor. Light comes from a window and bounces once. */
final class RayTracer {
  private static final int RAYS_PER_PIXEL = 20;
  private static final Vec EYE = new Vec(0, 5.2, -12);
  private static final Vec FOCUS = new Vec(0.0, 1.3, -0.3);
  private static final Vec FORWARD = FOCUS.minus(EYE).unit();
  private static final Vec RIGHT = new Vec(0, 1, 0).cross(FORWARD).unit();
  private static final Vec DOWN = RIGHT.cross(FORWARD);
  private static final double FIELD_WIDTH = 7.9;
  private static final double APERTURE = 0.05;
  private static final Vec WINDOW = new Vec(-7, 9, -6.5);
  private static final Vec DAYLIGHT = new Vec(1.5, 1.4, 1.24);
  private static final Vec AMBIENT = new Vec(0.36, 0.39, 0.44);

  private record Hit(Solid solid, Vec point) {}

  private final Grid grid;
  private final List<Solid> solids;

  RayTracer(Grid grid, List<Solid> solids) {
    this.grid = grid;
    this.solids = solids;
  }

  Label labelAt(int x, int y) {
    Hit hit = trace(EYE, inFocus(x + 0.5, y + 0.5).minus(EYE).unit());
    if (hit == null) {
      throw new IllegalStateException("nothing is in view at " + x + ", " + y);
    }
    return hit.solid().label();
  }

  Image photograph() {
    float[][] rgb = new float[3][grid.size()];
    IntStream.range(0, grid.height()).parallel().forEach(y -> exposeRow(y, rgb));
    return Image.rgb(grid, 8, rgb[0], rgb[1], rgb[2]);
  }

  private void exposeRow(int y, float[][] rgb) {
    Random random = new Random(y * 0x9E3779B97F4A7C15L);
    for (int x = 0; x < grid.width(); x++) {
      Vec sum = Vec.ZERO;
      for (int ray = 0; ray < RAYS_PER_PIXEL; ray++) {
        Vec origin = EYE.plus(onSphere(random).times(APERTURE));
        Vec target = inFocus(x + random.nextDouble(), y + random.nextDouble());
        sum = sum.plus(radiance(origin, target.minus(origin).unit(), true, random));
      }
      double vignette = Math.pow(inFocus(x, y).minus(EYE).unit().dot(FORWARD), 7);
      Vec light = sum.times(vignette / RAYS_PER_PIXEL);
      int index = grid.index(x, y, 0);
      rgb[0][index] = develop(light.x(), random);
      rgb[1][index] = develop(light.y(), random);
      rgb[2][index] = develop(light.z(), random);
    }
  }

  /** Highlights roll off as on film, and the sensor adds its noise. */
  private static float develop(double light, Random random) {
    double level = 255 * Math.pow(Math.tanh(0.95 * light), 1 / 2.2) + 3 * random.nextGaussian();
    return (float) Math.rint(Math.max(0, Math.min(255, level)));
  }

  private Vec inFocus(double x, double y) {
    double scale = FIELD_WIDTH / grid.width();
    return FOCUS
        .plus(RIGHT.times((x - grid.width() / 2.0) * scale))
        .plus(DOWN.times((y - grid.height() / 2.0) * scale));
  }

  private Vec radiance(Vec origin, Vec direction, boolean fromCamera, Random random) {
    Hit hit = trace(origin, direction);
    if (hit == null) {
      return AMBIENT;
    }
    Skin skin = hit.solid().skinAt(hit.point());
    Vec normal = hit.solid().normalAt(hit.point());
    Vec start = hit.point().plus(normal.times(0.005));
    Vec toLight = WINDOW.plus(onSphere(random).times(2.4)).minus(start).unit();
    Vec lit = Vec.ZERO;
    if (normal.dot(toLight) > 0 && trace(start, toLight) == null) {
      double alignment = Math.max(0, normal.dot(toLight.minus(direction).unit()));
      double highlight =
          skin.gloss() * (skin.polish() + 8) / 8 * Math.pow(alignment, skin.polish());
      Vec reflected = skin.color().plus(new Vec(highlight, highlight, highlight));
      lit = reflected.times(DAYLIGHT).times(normal.dot(toLight));
    }
    Vec surroundings =
        fromCamera
            ? radiance(start, normal.plus(onSphere(random)).unit(), false, random)
            : AMBIENT.times(0.5);
    return lit.plus(skin.color().times(surroundings));
  }

  private @Nullable Hit trace(Vec origin, Vec direction) {
    Solid nearest = null;
    double limit = Double.POSITIVE_INFINITY;
    for (Solid solid : solids) {
      double length = solid.intersect(origin, direction, limit);
      if (length < limit) {
        limit = length;
        nearest = solid;
      }
    }
    return nearest == null ? null : new Hit(nearest, origin.plus(direction.times(limit)));
  }

  private static Vec onSphere(Random random) {
    return new Vec(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()).unit();
  }
}
