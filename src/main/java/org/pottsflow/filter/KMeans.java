package org.pottsflow.filter;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import org.pottsflow.parallel.Workers;

/** Lloyd's k-means from k-means++ starts with fixed random seeds, keeping the best of several. */
public final class KMeans {
  private static final int STARTS = 6;
  private static final int MAX_ROUNDS = 30;

  private final float[][] points;
  private final float[][] centres;
  private final int[] owner;
  private final float[] squaredDistance;

  private KMeans(float[][] points, int count) {
    this.points = points;
    centres = new float[count][];
    owner = new int[points.length];
    squaredDistance = new float[points.length];
  }

  /** The centres of at least one point, in rising order of the sum of their coordinates. */
  public static float[][] centres(float[][] points, int count, Workers workers) {
    KMeans[] runs = new KMeans[STARTS];
    workers.run(
        STARTS,
        start -> {
          KMeans run = new KMeans(points, count);
          run.spreadCentres(Fields.sequence(start));
          for (int round = 0; round < MAX_ROUNDS && run.moveCentres(); round++) {
            workers.checkCancelled();
            run.assign();
          }
          runs[start] = run;
        });
    float[][] best =
        Arrays.stream(runs)
            .min(Comparator.comparingDouble(run -> Fields.sum(run.squaredDistance)))
            .orElseThrow()
            .centres;
    Arrays.sort(best, Comparator.comparingDouble(Fields::sum));
    return best;
  }

  /** Draws each centre with a chance in proportion to its squared distance from earlier ones. */
  private void spreadCentres(Random random) {
    Arrays.fill(squaredDistance, Float.MAX_VALUE);
    for (int k = 0; k < centres.length; k++) {
      double left = random.nextDouble() * Fields.sum(squaredDistance);
      int drawn = 0;
      while (drawn < points.length - 1 && left >= squaredDistance[drawn]) {
        left -= squaredDistance[drawn++];
      }
      centres[k] = points[drawn];
      claim(k);
    }
  }

  private void assign() {
    Arrays.fill(squaredDistance, Float.MAX_VALUE);
    for (int k = 0; k < centres.length; k++) {
      claim(k);
    }
  }

  private void claim(int k) {
    float[] centre = centres[k];
    for (int i = 0; i < points.length; i++) {
      float squares = 0;
      for (int c = 0; c < centre.length; c++) {
        float difference = points[i][c] - centre[c];
        squares += difference * difference;
      }
      if (squares < squaredDistance[i]) {
        squaredDistance[i] = squares;
        owner[i] = k;
      }
    }
  }

  /** Moves each centre to the mean of its points, and tells whether any moved. */
  private boolean moveCentres() {
    double[][] sums = new double[centres.length][points[0].length];
    int[] counts = new int[centres.length];
    for (int i = 0; i < points.length; i++) {
      counts[owner[i]]++;
      for (int c = 0; c < points[i].length; c++) {
        sums[owner[i]][c] += points[i][c];
      }
    }
    boolean moved = false;
    for (int k = 0; k < centres.length; k++) {
      if (counts[k] > 0) {
        float[] mean = new float[sums[k].length];
        for (int c = 0; c < mean.length; c++) {
          mean[c] = (float) (sums[k][c] / counts[k]);
        }
        moved |= !Arrays.equals(mean, centres[k]);
        centres[k] = mean;
      }
    }
    return moved;
  }
}
