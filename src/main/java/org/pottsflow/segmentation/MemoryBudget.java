package org.pottsflow.segmentation;

import java.util.Locale;
import org.pottsflow.cost.CostBuilder;
import org.pottsflow.image.Grid;
import org.pottsflow.image.InputException;
import org.pottsflow.potts.PottsSolver;

/** Works out a job's memory before any of it is allocated, and refuses a job that cannot fit. */
public final class MemoryBudget {
  private static final double GIGABYTE = 1 << 30;

  // For the program itself, and for the collector to work in.
  private static final long RESERVE = 32 << 20;
  private static final double USABLE_SHARE = 0.95;

  private MemoryBudget() {}

  /** The peak memory of segmenting an image: its channels, seeds, costs, solver and labels. */
  public static long bytesNeeded(Grid grid, int channels, int labels) {
    long imageAndSeeds = ((long) Float.BYTES * channels + 1) * grid.size();
    return imageAndSeeds
        + CostBuilder.bytesNeeded(grid, channels, labels)
        + PottsSolver.bytesNeeded(grid, labels, 0);
  }

  /** Throws {@link InputException} unless the heap can hold that job. */
  public static void require(Grid grid, int channels, int labels) {
    String what = "segmenting " + grid.describe() + " pixels with " + labels + " labels";
    requireBytes(bytesNeeded(grid, channels, labels), what);
  }

  /** Throws {@link InputException} unless the heap can hold so many bytes for {@code what}. */
  public static void requireBytes(long bytes, String what) {
    requireBytes(bytes, what, Runtime.getRuntime().maxMemory());
  }

  static void requireBytes(long bytes, String what, long heap) {
    double needed = (bytes + RESERVE) / USABLE_SHARE;
    if (needed > heap) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "%s needs %s of memory, but there is %s; if the machine has that much, start with"
                  + " POTTSFLOW_MEMORY=%dg or java -Xmx%<dg",
              what,
              describe(needed),
              describe((double) heap),
              (long) Math.ceil(needed / GIGABYTE)));
    }
  }

  private static String describe(double bytes) {
    return bytes < GIGABYTE
        ? String.format(Locale.ROOT, "%.0f MB", 1024 * bytes / GIGABYTE)
        : String.format(Locale.ROOT, "%.1f GB", bytes / GIGABYTE);
  }
}
