package org.pottsflow.io.image.tiff;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pottsflow.io.image.decode.ArrayAxis;
import org.pottsflow.io.image.decode.Decoder;
import org.pottsflow.io.image.decode.KeyValueText;
import org.pottsflow.io.image.decode.ReadErrors;
import org.pottsflow.io.image.decode.SampleLayout;

/**
 * The array shape that Python's tifffile writes into the description, as in {@code {"shape": [5, 2,
 * 64, 96], "axes": "ZCYX"}}. Unasked, it stores an axis of three or four as the samples of RGB or
 * RGBA.
 *
 * @param axes those of the pages, and of the samples too where these are {@link Samples#PLANES}
 * @param names unnamed axes are taken in ImageJ's order
 */
record ArrayAxes(HyperstackAxes axes, Samples samples, Decoder.AxisNames names) {
  /** What the samples of a page's pixels are. */
  enum Samples {
    AS_TAGGED,
    CHANNELS,
    /** Slices or time points. */
    PLANES
  }

  private static final Pattern SHAPE = Pattern.compile("\"shape\": ?\\[([\\d, ]{1,99})]");
  private static final Pattern NAMES = Pattern.compile("\"axes\": ?\"(\\w+)\"");

  static ArrayAxes named(HyperstackAxes axes) {
    return new ArrayAxes(axes, Samples.AS_TAGGED, Decoder.AxisNames.CERTAIN);
  }

  /** The axes as the file has them, the slowest first. */
  List<ArrayAxis> stored(SampleLayout layout, TiffDirectory page) throws IOException {
    String outer = new StringBuilder(axes.order()).reverse().toString();
    String within =
        samples == Samples.PLANES
            ? outer.substring(outer.length() - 1)
            : axes.channels() > 1 ? "" : "C";
    String pages = within.isEmpty() ? outer : outer.replace(within, "");
    List<ArrayAxis> stored =
        new ArrayList<>(
            ArrayAxis.inOrder(
                pages + (page.number(TiffTag.PLANAR, 1) == 2 ? within + "YX" : "YX" + within),
                layout));
    List<ArrayAxis> stated = statedShape(page.text(TiffTag.DESCRIPTION));
    if (stated.stream()
        .filter(axis -> axis.size() != 1)
        .map(ArrayAxis::size)
        .toList()
        .equals(stored.stream().map(ArrayAxis::size).toList())) {
      IntStream.range(0, stated.size())
          .filter(k -> stated.get(k).size() == 1)
          .forEach(k -> stored.add(k, new ArrayAxis('Q', 1)));
    }
    return stored;
  }

  /** The axes of {@code pages} pages: slices, unless the description gives a shape. */
  static ArrayAxes of(String description, TiffPixels pixels, boolean planar, int pages) {
    List<ArrayAxis> shape =
        statedShape(description).stream().filter(axis -> axis.size() != 1).toList();
    double planes =
        shape.stream().mapToDouble(ArrayAxis::size).reduce(1, (a, b) -> a * b)
            / ((double) pixels.width() * pixels.height() * pixels.samples());
    if (shape.isEmpty()
        || (planes != pages && !(planes > 1 && description.contains("\"truncated\": true")))) {
      return named(HyperstackAxes.slices(pages));
    }
    // The leading axes run over the pages, and the rest lie within one.
    List<ArrayAxis> outer = new ArrayList<>();
    double covered = 1;
    while (covered < planes && outer.size() < shape.size()) {
      outer.add(0, shape.get(outer.size()));
      covered *= outer.get(0).size();
    }
    if (covered != planes || outer.size() > 3) {
      throw ReadErrors.unnamedAxes();
    }
    if (pixels.samples() == 1 || outer.size() == shape.size()) {
      return of(outer, Samples.AS_TAGGED);
    }

    ArrayAxis within = shape.get(planar ? outer.size() : shape.size() - 1);
    if (within.role() == 'Z' || within.role() == 'T') {
      outer.add(0, within);
      return of(outer, Samples.PLANES);
    }
    boolean channels =
        within.role() == 'C'
            ? planar || within.size() != 3
            : within.role() != 'S'
                && within.size() == 4
                && (planar || pixels.type().rangeBits() > 16);
    ArrayAxes array = of(outer, channels ? Samples.CHANNELS : Samples.AS_TAGGED);
    boolean guessed =
        planar && "CS".indexOf(within.role()) < 0 && array.names == Decoder.AxisNames.CERTAIN;
    return guessed ? new ArrayAxes(array.axes, array.samples, Decoder.AxisNames.GUESSED) : array;
  }

  /** The slowest axis first. */
  private static List<ArrayAxis> statedShape(String description) {
    Matcher shape = SHAPE.matcher(description);
    String[] sizes = shape.find() ? shape.group(1).split(",", -1) : new String[0];
    Matcher matcher = NAMES.matcher(description);
    String names =
        matcher.find() && matcher.group(1).length() == sizes.length
            ? matcher.group(1).toUpperCase(Locale.ROOT)
            : "Q".repeat(sizes.length);
    return IntStream.range(0, sizes.length)
        .mapToObj(k -> new ArrayAxis(names.charAt(k), (int) KeyValueText.parse(sizes[k], 0)))
        .toList();
  }

  private static ArrayAxes of(List<ArrayAxis> fastestFirst, Samples samples) {
    if (fastestFirst.size() > 3) {
      throw ReadErrors.unnamedAxes();
    }
    String order =
        fastestFirst.stream()
            .map(axis -> String.valueOf(axis.role()))
            .collect(Collectors.joining());
    boolean named =
        order.chars().filter(name -> "CZT".indexOf(name) >= 0).distinct().count() == order.length();
    String letters = named ? order : order.length() == 1 ? "Z" : "CZT".substring(0, order.length());
    IntUnaryOperator length =
        name ->
            letters.indexOf(name) < 0 ? 1 : (int) fastestFirst.get(letters.indexOf(name)).size();
    return new ArrayAxes(
        new HyperstackAxes(
            letters, length.applyAsInt('C'), length.applyAsInt('Z'), length.applyAsInt('T')),
        samples,
        named || order.length() == 1 ? Decoder.AxisNames.CERTAIN : Decoder.AxisNames.UNKNOWN);
  }
}
