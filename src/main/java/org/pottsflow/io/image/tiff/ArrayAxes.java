package org.pottsflow.io.image.tiff;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pottsflow.image.InputException;
import org.pottsflow.io.image.decode.KeyValueText;
import org.pottsflow.io.image.decode.ReadErrors;

/**
 * The array shape that Python's tifffile writes into the description, as in {@code {"shape": [5, 2,
 * 64, 96], "axes": "ZCYX"}}.
 *
 * @param named whether the axes are certain; unnamed ones are taken in ImageJ's order
 */
public record ArrayAxes(HyperstackAxes axes, boolean named) {
  private static final Pattern SHAPE = Pattern.compile("\"shape\": ?\\[([\\d, ]{1,99})]");
  private static final Pattern NAMES = Pattern.compile("\"axes\": ?\"(\\w+)\"");

  /** The axes of {@code pages} pages: slices, unless the description gives a shape. */
  static ArrayAxes of(String description, TiffPixels pixels, int pages) {
    Matcher shape = SHAPE.matcher(description);
    int[] sizes =
        shape.find()
            ? Arrays.stream(shape.group(1).split(","))
                .mapToInt(size -> (int) KeyValueText.parse(size, 0))
                .toArray()
            : new int[0];
    double samples = Arrays.stream(sizes).asDoubleStream().reduce(1, (a, b) -> a * b);
    double planes = samples / ((double) pixels.width() * pixels.height() * pixels.samples());
    if (planes != pages && !(planes > 1 && description.contains("\"truncated\": true"))) {
      return new ArrayAxes(HyperstackAxes.slices(pages), true);
    }
    Matcher matcher = NAMES.matcher(description);
    String names =
        matcher.find() && matcher.group(1).length() == sizes.length
            ? matcher.group(1).toUpperCase(Locale.ROOT)
            : "Q".repeat(sizes.length);
    // The leading axes run over the pages, and the rest lie within one.
    StringBuilder order = new StringBuilder();
    List<Integer> lengths = new ArrayList<>();
    double covered = 1;
    for (int axis = 0; axis < sizes.length && covered < planes; axis++) {
      covered *= sizes[axis];
      if (sizes[axis] > 1) {
        order.insert(0, names.charAt(axis));
        lengths.add(0, sizes[axis]);
      }
    }
    if (covered != planes || lengths.size() > 3) {
      throw unnamed();
    }
    boolean named =
        order.chars().filter(name -> "CZT".indexOf(name) >= 0).distinct().count() == order.length();
    String letters =
        named ? order.toString() : lengths.size() == 1 ? "Z" : "CZT".substring(0, lengths.size());
    IntUnaryOperator length =
        name -> letters.indexOf(name) < 0 ? 1 : lengths.get(letters.indexOf(name));
    return new ArrayAxes(
        new HyperstackAxes(
            letters, length.applyAsInt('C'), length.applyAsInt('Z'), length.applyAsInt('T')),
        named || lengths.size() == 1);
  }

  public static InputException unnamed() {
    return ReadErrors.unsupported(
        "a TIFF array that does not say which axes are channels, slices and frames",
        "save it as an ImageJ hyperstack or an OME-TIFF");
  }
}
