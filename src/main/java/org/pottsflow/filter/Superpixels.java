package org.pottsflow.filter;

import org.pottsflow.image.Grid;
import org.pottsflow.image.Spacing;
import org.pottsflow.parallel.Workers;

/** Small compact regions of similar value, by SLIC (Achanta et al., 2012), in 2D or 3D. */
public final class Superpixels {
  private static final int ROUNDS = 3;

  /** The difference in value that weighs as much as one region's width. */
  private static final float COMPACTNESS = 0.1f;

  private final Grid grid;

  /** The usual width of a region, in the grid's unit lengths. */
  private final float spacing;

  private final int[] owner;
  private float[] sizes;
  private float[][] centres = new float[3][];

  /** Makes at most {@code limit} regions. */
  public Superpixels(float[][] channels, Grid grid, int limit, Workers workers) {
    this.grid = grid;
    Blocks cells = Blocks.atMost(grid, limit);
    spacing = cells.edge();
    owner = new int[grid.size()];
    for (int z = 0, i = 0; z < grid.depth(); z++) {
      for (int y = 0; y < grid.height(); y++) {
        for (int x = 0; x < grid.width(); x++) {
          owner[i++] = cells.blockOf(x, y, z);
        }
      }
    }
    sizes = new float[cells.coarse().size()];
    measure();
    for (int round = 0; round < ROUNDS; round++) {
      float[][] means = Fields.compute(channels.length, workers, c -> pool(channels[c]));
      assign(channels, means);
      measure();
    }
  }

  public int count() {
    return sizes.length;
  }

  public int ownerOf(int voxel) {
    return owner[voxel];
  }

  /** The regions' x, y and z, in the grid's unit lengths. */
  public float[][] centres() {
    return centres;
  }

  /** A field's mean over each region. */
  public float[] pool(float[] field) {
    float[] means = new float[count()];
    for (int i = 0; i < owner.length; i++) {
      means[owner[i]] += field[i];
    }
    for (int region = 0; region < means.length; region++) {
      means[region] /= sizes[region];
    }
    return means;
  }

  /** The field in which each voxel has its region's value. */
  public float[] spread(float[] values) {
    float[] field = new float[owner.length];
    for (int i = 0; i < owner.length; i++) {
      field[i] = values[owner[i]];
    }
    return field;
  }

  /** Drops empty regions, and finds the sizes and centres of the rest. */
  private void measure() {
    int[] renumbered = new int[count()];
    int count = 0;
    for (int i = 0; i < owner.length; i++) {
      if (renumbered[owner[i]] == 0) {
        renumbered[owner[i]] = ++count;
      }
      owner[i] = renumbered[owner[i]] - 1;
    }
    sizes = new float[count];
    centres = new float[3][count];
    for (int z = 0, i = 0; z < grid.depth(); z++) {
      for (int y = 0; y < grid.height(); y++) {
        for (int x = 0; x < grid.width(); x++, i++) {
          sizes[owner[i]]++;
          centres[0][owner[i]] += x;
          centres[1][owner[i]] += y;
          centres[2][owner[i]] += z;
        }
      }
    }
    Spacing h = grid.relativeSpacing();
    for (int region = 0; region < count; region++) {
      centres[0][region] *= (float) h.x() / sizes[region];
      centres[1][region] *= (float) h.y() / sizes[region];
      centres[2][region] *= (float) h.z() / sizes[region];
    }
  }

  /** Gives each voxel to the nearest centre in value and place, among those within one spacing. */
  private void assign(float[][] channels, float[][] means) {
    Spacing h = grid.relativeSpacing();
    float weight = COMPACTNESS * COMPACTNESS / (spacing * spacing);
    float[] nearest = Fields.filled(owner.length, Float.MAX_VALUE);
    float[] mean = new float[channels.length];
    for (int region = 0; region < count(); region++) {
      for (int c = 0; c < mean.length; c++) {
        mean[c] = means[c][region];
      }
      int[] xs = reach(centres[0][region], h.x(), grid.width());
      int[] ys = reach(centres[1][region], h.y(), grid.height());
      int[] zs = reach(centres[2][region], h.z(), grid.depth());
      for (int z = zs[0]; z <= zs[1]; z++) {
        for (int y = ys[0]; y <= ys[1]; y++) {
          float dy = y * (float) h.y() - centres[1][region];
          float dz = z * (float) h.z() - centres[2][region];
          for (int x = xs[0], i = grid.index(x, y, z); x <= xs[1]; x++, i++) {
            float dx = x * (float) h.x() - centres[0][region];
            float distance = weight * (dx * dx + dy * dy + dz * dz) + squares(channels, i, mean);
            if (distance < nearest[i]) {
              nearest[i] = distance;
              owner[i] = region;
            }
          }
        }
      }
    }
  }

  private static float squares(float[][] channels, int voxel, float[] mean) {
    float squares = 0;
    for (int c = 0; c < mean.length; c++) {
      float difference = channels[c][voxel] - mean[c];
      squares += difference * difference;
    }
    return squares;
  }

  private int[] reach(float centre, double step, int length) {
    return new int[] {
      (int) Math.max(0, Math.round((centre - spacing) / step)),
      (int) Math.min(length - 1, Math.round((centre + spacing) / step))
    };
  }
}
