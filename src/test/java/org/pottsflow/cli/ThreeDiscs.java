package org.pottsflow.cli;

/** Three like discs in a row, with strokes that teach them. */
final class ThreeDiscs {
  static final Tiffs SIZE = new Tiffs(110, 44);

  private ThreeDiscs() {}

  /** The discs are 1, 2 and 3 from the left. */
  static int number(int x, int y, int plane) {
    return Math.hypot(x % 36 - 18, y - 20) < 9 ? x / 36 + 1 : 0;
  }

  static int label(int x, int y, int plane) {
    return Math.min(1, number(x, y, plane));
  }

  static int without(int disc, int x, int y) {
    return number(x, y, 0) == disc ? 0 : label(x, y, 0);
  }

  /** A dab of a label in the middle of a disc. */
  static Tiffs.Values dab(int disc, int label) {
    return (x, y, plane) -> Math.hypot(x + 18 - 36 * disc, y - 20) < 3 ? label : 0;
  }

  /** Label 1 on every disc, and 2 on the ground. */
  static int seeds(int x, int y, int plane) {
    return y == 4 || y == 38 || x % 36 == 0 ? 2 : Math.hypot(x % 36 - 18, y - 20) < 7 ? 1 : 0;
  }
}
