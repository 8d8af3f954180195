package org.pottsflow.io.seeds;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import org.pottsflow.image.Argb;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.ImportedSeeds;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelKey;
import org.pottsflow.image.LabelMap;
import org.pottsflow.io.image.GifDecoder;
import org.pottsflow.io.image.decode.Decoder;
import org.pottsflow.io.image.decode.KeyValueText;
import org.pottsflow.io.image.decode.PixelFormat;
import org.pottsflow.notice.Notice;
import org.pottsflow.notice.Remedy;

/**
 * Decides whether a picture of seeds holds label ids or painted colours, and reads it accordingly.
 */
final class SeedPicture {
  /** With fewer intermediate values than this, they are adjacent labels and not a soft edge. */
  private static final int SOFT_EDGE_LEVELS = 6;

  private final SeedRequest request;
  private final Grid grid;
  private final KeyValueText notes;
  private final int[] pixels;

  private SeedPicture(SeedRequest request, KeyValueText notes, int[] pixels) {
    this.request = request;
    this.grid = request.grid();
    this.notes = notes;
    this.pixels = pixels;
  }

  static ImportedSeeds read(Decoder decoder, int frame, SeedRequest request) throws IOException {
    PixelFormat format = decoder.layout().bands();
    SeedPicture picture =
        new SeedPicture(request, decoder.notes(), SeedPixels.read(decoder, frame, request.grid()));
    if (decoder.layout().frames() > 1 && picture.isUnpainted(format)) {
      return new ImportedSeeds(LabelMap.empty(request.grid(), List.of()), LabelKey.VALUE);
    }
    if (SeedPixels.areColors(format)) {
      return picture.onCopy(color -> color).orElseGet(picture::fromColors);
    }
    if (format.kind() == PixelFormat.Kind.INDEXED) {
      format.requireInPalette(Math.max(0, Arrays.stream(picture.pixels).max().orElseThrow()));
      IntUnaryOperator color = index -> index < 0 ? 0 : format.palette().get(index);
      return picture
          .onCopy(color)
          .orElseGet(
              () -> picture.fromIndices(format.palette(), color, decoder instanceof GifDecoder));
    }
    boolean couldBePainted =
        format.bits() == 8
            && format.palette().isEmpty()
            && Arrays.stream(picture.pixels).allMatch(value -> value >= 0 && value < 256);
    return couldBePainted
        ? picture.onCopy(SeedPicture::grey).orElseGet(picture::fromGrey)
        : picture.asIds(format.palette());
  }

  /**
   * Most time points of a series have no strokes: they are one even value, or a bare copy of the
   * image.
   */
  private boolean isUnpainted(PixelFormat format) {
    if (isStated()) {
      return false;
    }
    Image image = request.pixels();
    IntUnaryOperator picture =
        SeedPixels.areColors(format) ? i -> pixels[i] : i -> grey(pixels[i] & 0xFF);
    return Arrays.stream(pixels).allMatch(value -> value == pixels[0])
        || (image != null && PaintedCopy.isBare(image, picture));
  }

  private static int grey(int level) {
    return level < 0 ? 0 : Argb.opaque(level, level, level);
  }

  /** Whether the user or the file says that the values are ids. */
  private boolean isStated() {
    return !request.unlabelled().isEmpty() || !notes.labels().isEmpty();
  }

  private Optional<ImportedSeeds> onCopy(IntUnaryOperator color) {
    Image image = request.pixels();
    return image == null || isStated()
        ? Optional.empty()
        : PaintedCopy.strokes(image, i -> color.applyAsInt(pixels[i]));
  }

  private ImportedSeeds fromColors() {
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
    Arrays.setAll(pixels, i -> Argb.alpha(pixels[i]) == 0 ? SeedPixels.NONE : pixels[i] & 0xFF);
    return fromGrey();
  }

  private ImportedSeeds fromGrey() {
    if (isStated()) {
      return asIds(List.of());
    }
    ValueCounts counts = new ValueCounts(pixels);
    List<Integer> levels = counts.values();
    int ground = counts.commonest();
    boolean soft = levels.size() > SOFT_EDGE_LEVELS;
    if (soft
        && counts.fillsMost(ground)
        && UnlabelledValue.isMidGrey(ground, 255)
        && levels.get(0) < ground / 4
        && levels.get(levels.size() - 1) > 255 - (255 - ground) / 4) {
      // Soft black and white strokes on grey count where they cover half of a pixel.
      Arrays.setAll(
          pixels,
          i ->
              pixels[i] > (ground + 255) / 2
                  ? 255
                  : pixels[i] >= 0 && pixels[i] < ground / 2 ? 0 : ground);
      return asIds(List.of(), Set.of(ground));
    }
    boolean onWhite = counts.fillsMost(255) && levels.size() > 2;
    // Beside small ids, 0 is one more; beside greys, it is a black stroke.
    boolean blackOnWhite =
        onWhite
            && counts.of(0) > 0
            && levels.get(levels.size() - 2) > Label.MAX_COUNT
            && UnlabelledValue.find(pixels, counts, grid).equals(OptionalInt.of(255));
    boolean onBlack =
        (counts.fillsMost(0) || counts.fillsMost(SeedPixels.NONE))
            && levels.stream().anyMatch(level -> level >= 128);
    if (blackOnWhite || (soft && (onWhite || onBlack))) {
      StrokeLayer layer = layer(level -> grey(Math.max(0, level)));
      if (blackOnWhite || hasSoftEdges(layer)) {
        return StrokeSeeds.read(layer);
      }
    }
    return asIds(List.of());
  }

  /**
   * A label image has its background at index 0. A layer that was merely saved with a palette has
   * it anywhere, and a GIF renumbers grey levels.
   */
  private ImportedSeeds fromIndices(
      List<Integer> palette, IntUnaryOperator color, boolean renumbered) {
    ValueCounts counts = new ValueCounts(pixels);
    List<Integer> used = counts.values();
    int commonest = counts.commonest();
    int ground = color.applyAsInt(commonest);
    boolean grey = used.stream().map(palette::get).allMatch(Argb::isGrey);
    // An optimizer lists a grey picture's levels in a short palette.
    boolean greyLevels =
        grey
            && (renumbered
                || (palette.size() < 256
                    && used.size() == 3
                    && used.stream()
                        .map(palette::get)
                        .toList()
                        .containsAll(List.of(Argb.BLACK, Argb.WHITE))));
    boolean backgroundElsewhere =
        commonest != 255
            && (used.stream().anyMatch(index -> index > 0 && Argb.alpha(palette.get(index)) == 0)
                || (commonest > 0
                    && counts.of(0) > 0
                    && counts.fillsMost(commonest)
                    && Argb.alpha(palette.get(0)) == 255
                    && (ground == Argb.WHITE || ground == Argb.BLACK)
                    && ground != palette.get(0)));
    boolean painted =
        !isStated()
            && (backgroundElsewhere
                || (used.size() > SOFT_EDGE_LEVELS
                    && counts.fillsMost(commonest)
                    && hasSoftEdges(layer(color))));
    if (painted || (greyLevels && notes.labels().isEmpty())) {
      Arrays.setAll(pixels, i -> color.applyAsInt(pixels[i]));
      return fromColors();
    }
    return asIds(palette);
  }

  private static boolean hasSoftEdges(StrokeLayer layer) {
    long blends = layer.paints().stream().filter(StrokeLayer.Paint::isBlend).count();
    return blends >= SOFT_EDGE_LEVELS && 3 * blends >= 2L * layer.paints().size();
  }

  private StrokeLayer layer(IntUnaryOperator color) {
    return new StrokeLayer(grid, Arrays.stream(pixels).map(color).toArray());
  }

  private ImportedSeeds asIds(List<Integer> palette) {
    if (isStated()) {
      return asIds(palette, request.unlabelled().isEmpty() ? Set.of(0) : request.unlabelled());
    }
    ValueCounts counts = new ValueCounts(pixels);
    int unlabelled = UnlabelledValue.find(pixels, counts, grid).orElse(0);
    if (unlabelled != 0 && counts.of(0) > 0) {
      request
          .warn()
          .accept(
              Notice.of(
                  "the value " + unlabelled + " is read as no seed, and 0 as the background",
                  Remedy.NAME_UNLABELLED));
    }
    return asIds(palette, Set.of(unlabelled));
  }

  private ImportedSeeds asIds(List<Integer> palette, Set<Integer> unlabelled) {
    return new ValueSeeds(grid, notes, palette).read(pixels, new ValueCounts(pixels), unlabelled);
  }
}
