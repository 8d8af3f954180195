package org.pottsflow.io.seeds;

import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.pottsflow.image.Argb;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.io.image.GifDecoder;
import org.pottsflow.io.image.decode.Decoder;
import org.pottsflow.io.image.decode.KeyValueText;
import org.pottsflow.io.image.decode.PixelFormat;
import org.pottsflow.io.image.decode.ReadErrors;

/**
 * Decides whether a picture of seeds holds label ids or painted colours, and reads it accordingly.
 */
final class SeedPicture {
  /** With fewer intermediate values than this, they are adjacent labels and not a soft edge. */
  private static final int SOFT_EDGE_LEVELS = 6;

  private final Grid grid;
  private final KeyValueText notes;
  private final int[] pixels;

  private SeedPicture(Grid grid, KeyValueText notes, int[] pixels) {
    this.grid = grid;
    this.notes = notes;
    this.pixels = pixels;
  }

  static LabelMap read(Decoder decoder, Grid grid) throws IOException {
    PixelFormat format = decoder.layout().bands();
    SeedPicture picture = new SeedPicture(grid, decoder.notes(), SeedPixels.read(decoder, grid));
    if (SeedPixels.areColors(format)) {
      return picture.fromColors();
    }
    if (format.kind() == PixelFormat.Kind.INDEXED) {
      return picture.fromIndices(format, decoder instanceof GifDecoder);
    }
    boolean couldBePainted =
        format.bits() == 8
            && format.palette().isEmpty()
            && Arrays.stream(picture.pixels).allMatch(value -> value < 256);
    return couldBePainted ? picture.fromGrey() : picture.asIds(format.palette());
  }

  private LabelMap fromColors() {
    boolean grey = true;
    boolean transparent = false;
    boolean black = false;
    for (int color : pixels) {
      int alpha = Argb.alpha(color);
      grey &= alpha == 0 || (alpha == 255 && Argb.isGrey(color));
      transparent |= alpha == 0;
      black |= color == Argb.BLACK;
    }
    // Black on a transparent layer is a stroke. Read as the id 0, it would mean no seed.
    if (!grey || (transparent && black)) {
      return StrokeSeeds.read(new StrokeLayer(grid, pixels));
    }
    Arrays.setAll(pixels, i -> Argb.alpha(pixels[i]) == 0 ? 0 : pixels[i] & 0xFF);
    return fromGrey();
  }

  private LabelMap fromGrey() {
    int[] counts = histogram(256);
    long levels = Arrays.stream(counts).filter(count -> count > 0).count();
    boolean onWhite = counts[255] > pixels.length / 2 && levels > 2;
    boolean contrasty = IntStream.range(128, 256).anyMatch(level -> counts[level] > 0);
    boolean mayBeSoft =
        levels > SOFT_EDGE_LEVELS && (onWhite || (contrasty && counts[0] > pixels.length / 2));
    if (mayBeSoft || (onWhite && counts[0] > 0)) {
      StrokeLayer layer = layer(level -> Argb.opaque(level, level, level));
      if ((onWhite && counts[0] > 0) || hasSoftEdges(layer)) {
        return StrokeSeeds.read(layer);
      }
    }
    if (onWhite) {
      Arrays.setAll(pixels, i -> pixels[i] == 255 ? 0 : pixels[i]);
    }
    return asIds(List.of());
  }

  /**
   * A label image has its background at index 0. A layer that was merely saved with a palette has
   * it anywhere, and a GIF renumbers grey levels.
   */
  private LabelMap fromIndices(PixelFormat format, boolean renumbered) {

    format.requireInPalette(Arrays.stream(pixels).max().orElseThrow());
    List<Integer> palette = format.palette();
    int[] counts = histogram(palette.size());
    int[] used = IntStream.range(0, counts.length).filter(index -> counts[index] > 0).toArray();
    int commonest =
        Arrays.stream(used).boxed().max(Comparator.comparing(index -> counts[index])).orElseThrow();
    boolean backgroundElsewhere =
        Arrays.stream(used).anyMatch(index -> index > 0 && Argb.alpha(palette.get(index)) == 0)
            || (commonest > 0
                && counts[0] > 0
                && counts[commonest] > pixels.length / 2
                && Argb.alpha(palette.get(0)) == 255
                && isBackground(palette.get(commonest), palette.get(0)));
    boolean greyLevels = renumbered && Arrays.stream(used).map(palette::get).allMatch(Argb::isGrey);
    boolean named = Arrays.stream(used).anyMatch(index -> !name(index, "").isEmpty());
    if (!named
        && (backgroundElsewhere
            || greyLevels
            || (used.length > SOFT_EDGE_LEVELS
                && counts[commonest] > pixels.length / 2
                && hasSoftEdges(layer(palette::get))))) {
      Arrays.setAll(pixels, i -> palette.get(pixels[i]));
      return fromColors();
    }
    return asIds(palette);
  }

  private static boolean isBackground(int color, int firstColor) {
    return (color == Argb.WHITE || color == Argb.BLACK) && color != firstColor;
  }

  private static boolean hasSoftEdges(StrokeLayer layer) {
    long blends = layer.paints().stream().filter(StrokeLayer.Paint::isBlend).count();
    return blends >= SOFT_EDGE_LEVELS && 3 * blends >= 2L * layer.paints().size();
  }

  private StrokeLayer layer(IntUnaryOperator color) {
    return new StrokeLayer(grid, Arrays.stream(pixels).map(color).toArray());
  }

  private int[] histogram(int size) {
    int[] counts = new int[size];
    for (int value : pixels) {
      counts[value]++;
    }
    return counts;
  }

  private LabelMap asIds(List<Integer> palette) {
    Set<Integer> found = new TreeSet<>();
    for (int i = 0; i < pixels.length; i++) {
      boolean fresh = pixels[i] != 0 && (i == 0 || pixels[i] != pixels[i - 1]);
      if (fresh && found.add(pixels[i]) && found.size() > Label.MAX_COUNT) {
        throw ReadErrors.tooManyLabels("values");
      }
    }
    int[] ids = found.stream().mapToInt(Integer::intValue).toArray();
    byte[] slots = new byte[pixels.length];
    for (int i = 0; i < slots.length; i++) {
      slots[i] = (byte) (pixels[i] == 0 ? 0 : Arrays.binarySearch(ids, pixels[i]) + 1);
    }
    return new LabelMap(
        grid, Arrays.stream(ids).mapToObj(id -> label(id, palette)).toList(), slots);
  }

  /**
   * The label's colour comes from the file's text, or else from the palette, unless that entry is
   * missing, black or part of a grey ramp.
   */
  private Label label(int id, List<Integer> palette) {
    Label label = Label.of(id);
    String noted = notes.text("color." + id, "");
    int rgb = id < palette.size() ? Argb.rgb(palette.get(id)) : 0;
    if (noted.matches("\\p{XDigit}{6}")) {
      label = label.withRgb(Integer.parseInt(noted, 16));
    } else if (rgb != 0 && rgb != id * 0x010101) {
      label = label.withRgb(rgb);
    }
    return label.withName(name(id, label.name()));
  }

  private String name(int id, String fallback) {
    return notes.text("label." + id, fallback);
  }
}
