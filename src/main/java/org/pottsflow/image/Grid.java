package org.pottsflow.image;

import java.util.stream.IntStream;
import org.pottsflow.notice.Notice;

/** The voxels of an image. Flat arrays over a grid run along x, then y, then z. */
public record Grid(int width, int height, int depth, Spacing spacing) {
  /** The most voxels that an array over a grid may have. */
  public static final int MAX_SIZE = 1_000_000_000;

  /** The most voxels of a file that is read by region. */
  public static final long MAX_VOXELS = 1_000_000_000_000L;

  public Grid {
    if (width < 1 || height < 1 || depth < 1 || (double) width * height * depth > MAX_VOXELS) {
      throw new IllegalArgumentException(
          "a grid has 1 to " + MAX_VOXELS + " pixels, but was " + describe(width, height, depth));
    }
  }

  /** A flat grid without calibration. */
  public Grid(int width, int height) {
    this(width, height, 1, Spacing.PIXELS);
  }

  /** The number of voxels. */
  public long voxels() {
    return (long) width * height * depth;
  }

  /** The length of an array over the grid, which {@link #requireArray} must allow. */
  public int size() {
    requireArray();
    return width * height * depth;
  }

  /** Throws {@link TooLargeException} past {@link #MAX_SIZE}. */
  public void requireArray() {
    if (voxels() > MAX_SIZE) {
      throw new TooLargeException(
          Notice.of(
              "the image is too large: "
                  + describe()
                  + " is past the limit of "
                  + MAX_SIZE
                  + " pixels"));
    }
  }

  /** The number of pixels in one slice. */
  public int sliceSize() {
    return width * height;
  }

  public int index(int x, int y, int z) {
    return (z * height + y) * width + x;
  }

  /** The number of voxels along x, y or z, which are the axes 0, 1 and 2. */
  public int length(int axis) {
    return axis == 0 ? width : axis == 1 ? height : depth;
  }

  /** How far apart neighbours along an axis are in an array over the grid. */
  public int stride(int axis) {
    return axis == 0 ? 1 : axis == 1 ? width : sliceSize();
  }

  public boolean isVolume() {
    return depth > 1;
  }

  /** The number of axes: 2, or 3 in a volume. */
  public int axes() {
    return isVolume() ? 3 : 2;
  }

  /** Whether both grids have the same width, height and depth, whatever their spacing. */
  public boolean sameSize(Grid other) {
    return width == other.width && height == other.height && depth == other.depth;
  }

  /**
   * The spacing h that the gradient divides by: in a volume, each axis's spacing over the smallest
   * one, and 1 in a flat image.
   */
  public Spacing relativeSpacing() {
    if (!isVolume()) {
      return Spacing.PIXELS;
    }
    double least = Math.min(spacing.x(), Math.min(spacing.y(), spacing.z()));
    return new Spacing(spacing.x() / least, spacing.y() / least, spacing.z() / least, "pixel");
  }

  /**
   * The flat indices of each slice's outermost pixels. A stack's first and last slice are not all
   * border, since they often cut through things.
   */
  public int[] border() {
    IntStream.Builder border = IntStream.builder();
    for (int row = 0; row < height * depth; row++) {
      int y = row % height;
      int step = y == 0 || y == height - 1 ? 1 : Math.max(1, width - 1);
      for (int x = 0; x < width; x += step) {
        border.add(row * width + x);
      }
    }
    return border.build().toArray();
  }

  /**
   * Whether a run along x reaches the border. In a stack, the first and the last slice are border
   * too.
   */
  public boolean touchesBorder(int x, int y, int z, int length) {
    return x == 0
        || x + length == width
        || y == 0
        || y == height - 1
        || (isVolume() && (z == 0 || z == depth - 1));
  }

  /** The size for a message, such as "96 x 64" or "96 x 64 x 3". */
  public String describe() {
    return describe(width, height, depth);
  }

  private static String describe(int width, int height, int depth) {
    return width + " x " + height + (depth == 1 ? "" : " x " + depth);
  }

  public Grid withSpacing(Spacing value) {
    return new Grid(width, height, depth, value);
  }
}
