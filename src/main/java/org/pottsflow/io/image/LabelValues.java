package org.pottsflow.io.image;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.pottsflow.image.Argb;
import org.pottsflow.image.ColorData;
import org.pottsflow.image.Grid;
import org.pottsflow.image.ImageMetadata;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.image.Orientation;
import org.pottsflow.io.image.decode.Decoder;
import org.pottsflow.io.image.decode.PixelFormat;
import org.pottsflow.io.image.decode.SampleBuffer;
import org.pottsflow.notice.Notice;

/**
 * Reads a label image by its grey values or palette indices. Unlike seeds, it is never taken for
 * painted strokes, and white is a value like any other. NaN and transparent grey are 0.
 */
public final class LabelValues {
  private LabelValues() {}

  /**
   * A map with a default label for each value other than 0.
   *
   * @throws InputException if the file cannot be read or is not a label image
   */
  public static LabelMap read(Path file) {
    return ParsedFile.of(file).decode(decoder -> read(decoder.asLabels(overlap -> {})));
  }

  /**
   * The same, on the grid of the label image {@code other} where both are scans that know their
   * places.
   */
  public static LabelMap readLike(Path file, Path other, Consumer<Notice> warn) {
    TargetImage target =
        ParsedFile.of(other)
            .decode(
                decoder ->
                    new TargetImage(
                        decoder.layout().upright(),
                        new ImageMetadata(
                            Orientation.UPRIGHT,
                            decoder.placement().orElse(null),
                            false,
                            0,
                            1,
                            ColorData.NONE)));
    return ParsedFile.of(file)
        .decode(
            decoder ->
                read(
                    FittedLabels.of(decoder, target, warning -> warn.accept(warning.about(file)))));
  }

  private static LabelMap read(Decoder decoder) throws IOException {
    if (decoder.layout().frames() > 1) {
      throw new InputException("it has several frames; save one label image or stack in each file");
    }
    return labelMap(decoder.layout().upright(), values(decoder, 0));
  }

  /** The values of one frame. */
  public static int[] values(Decoder decoder, int frame) throws IOException {
    requireLabelImage(decoder);
    Grid grid = decoder.layout().upright();
    PixelFormat bands = decoder.layout().bands();
    int[] values = values(decoder, grid, frame);
    if (bands.kind() == PixelFormat.Kind.INDEXED && renumbersGreyLevels(decoder)) {
      Arrays.setAll(values, i -> bands.paletteColor(values[i]) & 0xFF);
    }
    return values;
  }

  private static void requireLabelImage(Decoder decoder) {
    PixelFormat bands = decoder.layout().bands();
    if (decoder.isLossy()) {
      throw new InputException(
          "lossy compression, as in JPEG, changes label values; use a PNG or TIFF of the labels");
    }
    if (decoder.axisNames() == Decoder.AxisNames.UNKNOWN) {
      throw new InputException("it has unnamed axes; save one label image or stack in each file");
    }
    if (bands.kind() != PixelFormat.Kind.RGB && bands.opaque().length > 1) {
      throw new InputException(
          "a label image has one channel, but this has " + bands.opaque().length);
    }
  }

  private static int[] values(Decoder decoder, Grid grid, int frame) throws IOException {
    List<Integer> alphas = decoder.layout().bands().alphas();
    SampleBuffer.requireMemory(decoder.layout(), grid, 2);
    int[] values = new int[grid.size()];
    boolean[] transparent = new boolean[alphas.isEmpty() ? 0 : values.length];
    Arrays.fill(values, -1);
    SampleBuffer.paint(
        decoder,
        frame,
        (band, start, step, samples, count) -> {
          boolean alpha = alphas.contains(band);
          for (int i = 0; i < count; i++) {
            int index = start + i * step;
            if (alpha) {
              transparent[index] |= samples[i] == 0;
            } else {
              values[index] = agreeing(values[index], wholeNumber(samples[i]));
            }
          }
        });
    for (int i = 0; i < transparent.length; i++) {
      values[i] = transparent[i] ? 0 : values[i];
    }
    return values;
  }

  /** Red, green and blue must be equal. {@code earlier} is negative for the first of them. */
  private static int agreeing(int earlier, int value) {
    if (earlier >= 0 && earlier != value) {
      throw new InputException(
          "it has RGB colours and not label values; save the labels as grey values or with a"
              + " palette");
    }
    return value;
  }

  private static int wholeNumber(double value) {
    if (!Double.isNaN(value) && (value < 0 || value != (int) value)) {
      throw new InputException(
          "label values must be whole numbers from 0 to "
              + Integer.MAX_VALUE
              + ", but one is "
              + value);
    }
    return (int) value;
  }

  /**
   * GIF writers and PNG optimizers store a grey image as indices into a list of its levels, in any
   * order. A full palette, or one that names its labels, only colours the values.
   */
  private static boolean renumbersGreyLevels(Decoder decoder) {
    List<Integer> palette = decoder.layout().bands().palette();
    boolean named =
        IntStream.range(0, palette.size())
            .anyMatch(index -> !decoder.notes().text("label." + index, "").isEmpty());
    if (named || !palette.stream().allMatch(Argb::isGrey)) {
      return false;
    }
    List<Integer> levels = palette.stream().map(color -> color & 0xFF).toList();
    return decoder instanceof GifDecoder
        || (levels.size() < 256 && !levels.equals(levels.stream().sorted().toList()));
  }

  private static LabelMap labelMap(Grid grid, int[] values) {
    List<Label> labels = new ArrayList<>();
    Map<Integer, Integer> slotOfValue = new HashMap<>(Map.of(0, 0));
    byte[] slots = new byte[values.length];
    for (int i = 0; i < slots.length; i++) {
      slots[i] =
          i > 0 && values[i] == values[i - 1]
              ? slots[i - 1]
              : slotOfValue.computeIfAbsent(values[i], value -> add(value, labels)).byteValue();
    }
    return new LabelMap(grid, labels, slots);
  }

  private static int add(int value, List<Label> labels) {
    if (labels.size() == Label.MAX_COUNT) {
      throw new InputException(
          "it has more than "
              + Label.MAX_COUNT
              + " values besides 0; a label image has one for each label, not for each object");
    }
    labels.add(Label.of(value));
    return labels.size();
  }
}
