package org.pottsflow.image;

/** The eight ways to store a picture, in the order of their EXIF and TIFF codes, 1 to 8. */
public enum Orientation {
  UPRIGHT(false, false, false),
  MIRRORED(false, true, false),
  HALF_TURN(false, true, true),
  FLIPPED(false, false, true),
  TRANSPOSED(true, false, false),
  TURN_RIGHT(true, true, false),
  TRANSVERSE(true, true, true),
  TURN_LEFT(true, false, true);

  // To make it upright, a picture is first transposed, then reversed along x and y.
  private final boolean transpose;
  private final boolean reverseX;
  private final boolean reverseY;

  Orientation(boolean transpose, boolean reverseX, boolean reverseY) {
    this.transpose = transpose;
    this.reverseX = reverseX;
    this.reverseY = reverseY;
  }

  /** The orientation with this code. An unknown code is upright. */
  public static Orientation ofCode(long code) {
    return code >= 1 && code <= 8 ? values()[(int) code - 1] : UPRIGHT;
  }

  public Grid upright(Grid stored) {
    if (!transpose) {
      return stored;
    }
    Spacing spacing = stored.spacing();
    return new Grid(
        /* width= */ stored.height(),
        /* height= */ stored.width(),
        stored.depth(),
        new Spacing(spacing.y(), spacing.x(), spacing.z(), spacing.unit()));
  }

  /** Where a stored pixel lies on the upright grid. */
  public int index(Grid upright, int x, int y, int z) {
    int column = transpose ? y : x;
    int row = transpose ? x : y;
    return upright.index(
        reverseX ? upright.width() - 1 - column : column,
        reverseY ? upright.height() - 1 - row : row,
        z);
  }

  /** The grid that a picture on this upright one is stored on. */
  public Grid stored(Grid upright) {
    return upright(upright);
  }

  /** Where the corners x, y, x, y, … of pixels on the upright grid lie in the stored picture. */
  public int[] storedCorners(Grid upright, int[] corners) {
    int[] moved = new int[corners.length];
    for (int i = 0; i < corners.length; i += 2) {
      moved[i + (transpose ? 1 : 0)] = reverseX ? upright.width() - corners[i] : corners[i];
      moved[i + (transpose ? 0 : 1)] =
          reverseY ? upright.height() - corners[i + 1] : corners[i + 1];
    }
    return moved;
  }
}
