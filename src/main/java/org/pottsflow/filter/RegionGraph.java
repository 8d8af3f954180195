package org.pottsflow.filter;

import java.util.Arrays;
import java.util.stream.LongStream;
import org.pottsflow.image.Grid;

/** Which superpixels touch, and the random walk between them (Grady, 2006). */
public final class RegionGraph {
  private static final int MAX_ITERATIONS = 200;
  private static final double TOLERANCE = 1e-9;

  private final int[] first;
  private final int[] second;
  private final float[] contact;

  public RegionGraph(Superpixels regions, Grid grid) {
    long[] faces = faces(regions, grid);
    Arrays.sort(faces);
    long[] pairs = Arrays.stream(faces).distinct().toArray();
    first = Arrays.stream(pairs).mapToInt(pair -> (int) (pair >> Integer.SIZE)).toArray();
    second = Arrays.stream(pairs).mapToInt(pair -> (int) pair).toArray();
    contact = new float[pairs.length];
    // Scaled so that a region has the same contact in all, whatever its size and dimension.
    float share = 2.5f * regions.count() / faces.length;
    int link = 0;
    for (long face : faces) {
      link += face == pairs[link] ? 0 : 1;
      contact[link] += share;
    }
  }

  /** For each face between voxels of two regions, that pair of regions. */
  private static long[] faces(Superpixels regions, Grid grid) {
    LongStream.Builder faces = LongStream.builder();
    int[] strides = Fields.strides(grid);
    for (int axis = 0; axis < 3; axis++) {
      for (int start = 0; start < grid.size(); start += strides[axis + 1]) {
        for (int i = start + strides[axis]; i < start + strides[axis + 1]; i++) {
          long a = regions.ownerOf(i);
          long b = regions.ownerOf(i - strides[axis]);
          if (a != b) {
            faces.add(Math.min(a, b) << Integer.SIZE | Math.max(a, b));
          }
        }
      }
    }
    return faces.build().toArray();
  }

  /** For each link, the Euclidean distance between its two regions' features. */
  public float[] distances(float[][] features) {
    float[] distances = new float[first.length];
    for (int link = 0; link < distances.length; link++) {
      float squares = 0;
      for (float[] feature : features) {
        float difference = feature[first[link]] - feature[second[link]];
        squares += difference * difference;
      }
      distances[link] = (float) Math.sqrt(squares);
    }
    return distances;
  }

  /** Each region's least sum of a start value and the lengths of the links on a path from there. */
  public float[] shortestPaths(float[] starts, float[] lengths) {
    float[] distance = starts.clone();
    boolean changed = true;
    while (changed) {
      changed = false;
      for (int link = 0; link < first.length; link++) {
        int near = distance[first[link]] < distance[second[link]] ? first[link] : second[link];
        int far = first[link] + second[link] - near;
        if (distance[near] + lengths[link] < distance[far]) {
          distance[far] = distance[near] + lengths[link];
          changed = true;
        }
      }
    }
    return distance;
  }

  /** For each link, its area of contact times exp(−barrier) + leak. */
  public float[] conductances(float[] barriers, float leak) {
    float[] conductances = new float[first.length];
    for (int link = 0; link < conductances.length; link++) {
      conductances[link] = contact[link] * ((float) Math.exp(-barriers[link]) + leak);
    }
    return conductances;
  }

  /**
   * The chance that a walk from each region ends in one label: the solution of (L + diag(absorbed))
   * p = won, with L the graph's Laplacian, by conjugate gradients scaled with the diagonal.
   *
   * @param absorbed how strongly each region ends a walk, in any label; positive
   * @param won the part of that which is this label's
   */
  public float[] walk(float[] conductances, float[] absorbed, float[] won) {
    int count = won.length;
    double[] diagonal = new double[count];
    double[] residual = new double[count];
    Arrays.setAll(diagonal, region -> absorbed[region]);
    Arrays.setAll(residual, region -> won[region]);
    for (int link = 0; link < first.length; link++) {
      diagonal[first[link]] += conductances[link];
      diagonal[second[link]] += conductances[link];
    }
    float[] chance = new float[count];
    double[] direction = new double[count];
    double[] product = new double[count];
    double error = scaledSquares(residual, diagonal);
    double enough = TOLERANCE * error;
    double previous = error;
    for (int iteration = 0; iteration < MAX_ITERATIONS && error > enough; iteration++) {
      double momentum = error / previous;
      for (int i = 0; i < count; i++) {
        direction[i] = residual[i] / diagonal[i] + momentum * direction[i];
      }
      double step = error / multiply(diagonal, conductances, direction, product);
      for (int i = 0; i < count; i++) {
        chance[i] += (float) (step * direction[i]);
        residual[i] -= step * product[i];
      }
      previous = error;
      error = scaledSquares(residual, diagonal);
    }
    for (int i = 0; i < count; i++) {
      chance[i] = Math.max(0, chance[i]);
    }
    return chance;
  }

  /** Writes A·v to {@code product}, and returns vᵀA·v. */
  private double multiply(double[] diagonal, float[] conductances, double[] v, double[] product) {
    for (int i = 0; i < v.length; i++) {
      product[i] = diagonal[i] * v[i];
    }
    for (int link = 0; link < first.length; link++) {
      product[first[link]] -= conductances[link] * v[second[link]];
      product[second[link]] -= conductances[link] * v[first[link]];
    }
    double sum = 0;
    for (int i = 0; i < v.length; i++) {
      sum += v[i] * product[i];
    }
    return sum;
  }

  private static double scaledSquares(double[] values, double[] diagonal) {
    double sum = 0;
    for (int i = 0; i < values.length; i++) {
      sum += values[i] * values[i] / diagonal[i];
    }
    return sum;
  }
}
