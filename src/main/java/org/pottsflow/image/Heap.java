package org.pottsflow.image;

import java.util.Locale;
import org.pottsflow.notice.Notice;
import org.pottsflow.notice.Remedy;

/** Refuses work that the Java heap cannot hold, before any of its memory is allocated. */
public final class Heap {
  private static final double GIGABYTE = 1 << 30;

  // For the program itself, and for the collector to work in.
  private static final long RESERVE = 32 << 20;
  private static final double USABLE_SHARE = 0.95;

  private Heap() {}

  /** Throws {@link TooLargeException} unless the heap can hold so many bytes for {@code what}. */
  public static void require(long bytes, String what) {
    require(bytes, what, Runtime.getRuntime().maxMemory());
  }

  /** The same for a heap of a given size. */
  public static void require(long bytes, String what, long heap) {
    double needed = (bytes + RESERVE) / USABLE_SHARE;
    if (needed > heap) {
      throw new TooLargeException(
          Notice.of(
              "%s needs %s of memory, but there is %s"
                  .formatted(what, describe(needed), describe((double) heap)),
              Remedy.MORE_MEMORY,
              Long.toString((long) Math.ceil(needed / GIGABYTE))));
    }
  }

  /** The most bytes that {@link #require} allows. */
  public static long usable() {
    return (long) (USABLE_SHARE * Runtime.getRuntime().maxMemory()) - RESERVE;
  }

  private static String describe(double bytes) {
    return bytes < GIGABYTE
        ? String.format(Locale.ROOT, "%.0f MB", 1024 * bytes / GIGABYTE)
        : String.format(Locale.ROOT, "%.1f GB", bytes / GIGABYTE);
  }
}
