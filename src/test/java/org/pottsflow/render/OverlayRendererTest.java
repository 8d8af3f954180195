package org.pottsflow.render;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.image.Spacing;
import org.pottsflow.io.export.Results;

class OverlayRendererTest {
  private static final int BLACK = 0xFF000000;
  private static final int RED = 0xFFFF0000;
  private static final int BLUE = 0xFF0000FF;
  private static final List<Label> RED_AND_BLUE =
      List.of(new Label(4, "red", 0xFF0000), new Label(9, "blue", 0x0000FF));

  private static Image grey(int width, int height, IntBinaryOperator value) {
    float[] values = new float[width * height];
    for (int i = 0; i < values.length; i++) {
      values[i] = value.applyAsInt(i % width, i / width);
    }
    return Image.of(new Grid(width, height), 8, values);
  }

  @Test
  void signedOrCalibratedBytesAreStretchedAndPlainOnesShownAsStored() {
    assertThat(firstLook(10, 100)).containsExactly(0xFF0A0A0A, 0xFF646464);
    assertThat(firstLook(-100, -10)).containsExactly(BLACK, 0xFFFFFFFF);
    assertThat(firstLook(0.1f, 1)).containsExactly(BLACK, 0xFFFFFFFF);
    assertThat(firstLook(1000, 1200)).containsExactly(BLACK, 0xFFFFFFFF);
  }

  private static int[] firstLook(float... values) {
    Image image = Image.of(new Grid(values.length, 1), 8, values);
    return new OverlayRenderer(image).render(Viewport.whole(image.grid(), 0), Display.of(image));
  }

  private static Viewport scaled(Image image, double scale) {
    Grid grid = image.grid();
    return new Viewport(
        0, 0, scale, (int) (grid.width() * scale), (int) (grid.height() * scale), 0);
  }

  private static int[] render(Image image, Viewport view) {
    return new OverlayRenderer(image).render(view, Display.of(image));
  }

  /** Draws labels that lie side by side, whatever the image's size. */
  private static int[] render(Image image, Viewport view, Overlay overlay, byte... slots) {
    LabelMap labels = new LabelMap(new Grid(slots.length, 1), RED_AND_BLUE, slots);
    return new OverlayRenderer(image).render(view, Display.of(image), labels, overlay);
  }

  @Test
  void zoomedInEachPicturePixelShowsTheImagePixelUnderIt() {
    Grid grid = Results.STACK;
    Image image = Results.photo(grid, 8);
    OverlayRenderer renderer = new OverlayRenderer(image);
    Random random = new Random(1);
    int[] argb = new int[40 * 30];
    for (int trial = 0; trial < 200; trial++) {
      double scale = 1 + 9 * random.nextDouble();
      Viewport view =
          new Viewport(
              random.nextDouble(-15, 15), random.nextDouble(-10, 10), scale, 40, 30, trial % 3);
      renderer.drawImage(view, Display.of(image), argb);
      int[] expected = new int[argb.length];
      for (int i = 0; i < argb.length; i++) {
        int row = i / 40;
        int x = (int) Math.floor(view.x() + (i % 40 + 0.5) / scale);
        int y = (int) Math.floor(view.y() + (row + 0.5) / scale);
        if (x >= 0 && y >= 0 && x < grid.width() && y < grid.height()) {
          expected[i] = BLACK | Results.rgbAt(image, grid.index(x, y, view.slice()));
        }
      }
      assertThat(argb).as("%s", view).isEqualTo(expected);
    }
  }

  @Test
  void zoomedOutAFlatSliceStaysFlatUpToItsEdges() {
    Random random = new Random(2);
    for (int trial = 0; trial < 200; trial++) {
      Grid grid = new Grid(1 + random.nextInt(90), 1 + random.nextInt(50), 2, Spacing.PIXELS);
      float[] values = new float[grid.size()];
      Arrays.fill(values, grid.sliceSize(), grid.size(), 200);
      Image image = Image.of(grid, 8, values);
      OverlayRenderer renderer = new OverlayRenderer(image);
      double scale = Math.pow(2, -6 * random.nextDouble());
      double x = -random.nextDouble(3) / scale + random.nextInt(2) * grid.width() / 2.0;
      for (int z = 0; z < 2; z++) {
        Viewport view = new Viewport(x, x / 2, scale, 50, 30, z);
        int[] argb = renderer.render(view, Display.of(image));
        assertThat(Arrays.stream(argb).distinct()).isSubsetOf(0, z == 0 ? BLACK : 0xFFC8C8C8);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.55, 0.5, 0.37, 0.25, 0.11})
  void zoomedOutAFineChessboardIsGreyAndARampStaysInPlace(double scale) {
    Image board = grey(256, 120, (x, y) -> (x + y) % 2 * 255);
    assertThat(Arrays.stream(render(board, scaled(board, scale))).map(argb -> argb & 0xFF))
        .allMatch(level -> Math.abs(level - 128) < 8);

    Image ramp = grey(256, 120, (x, y) -> x);
    Viewport view = scaled(ramp, scale);
    int[] argb = render(ramp, view);
    for (int x = 0; x < view.width(); x++) {
      assertThat((double) (argb[x] & 0xFF)).isCloseTo((x + 0.5) / scale - 0.5, within(1.5));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.7, 0.3, 0.1})
  void zoomedOutScatteredGapsDoNotGrow(double scale) {
    Image image = grey(100, 70, (x, y) -> 255);
    IntStream.range(0, 7000 / 13).forEach(i -> image.channel(0)[13 * i] = Float.NaN);
    int[] argb = render(image, scaled(image, scale));
    assertThat(Arrays.stream(argb).filter(color -> color == BLACK).count())
        .isLessThanOrEqualTo(argb.length / 10);
  }

  @Test
  void fluorescenceChannelsAddUpAndOneAloneIsGrey() {
    Grid grid = new Grid(4, 1);
    Image image =
        Image.of(grid, 32, new float[] {5, 9, Float.NaN, 9}, new float[] {-1, -1, 1e-3f, 1e-3f});
    OverlayRenderer renderer = new OverlayRenderer(image);
    Display both = Display.of(image);
    assertThat(renderer.render(Viewport.whole(grid, 0), both))
        .containsExactly(BLACK, 0xFF00FF00, 0xFFFF00FF, 0xFFFFFFFF);
    Display first = both.withChannel(1, both.channels().get(1).withVisible(false));
    assertThat(renderer.render(Viewport.whole(grid, 0), first))
        .containsExactly(BLACK, 0xFFFFFFFF, BLACK, 0xFFFFFFFF);
  }

  @Test
  void automaticContrastIgnoresHotPixelsAndSurvivesBlankImages() {
    Grid grid = new Grid(600, 400);
    float[] values = Results.noise(grid, 1000, 1);
    Arrays.fill(values, 0, 50, 65535);
    Arrays.fill(values, 50, 5000, Float.NaN);
    Display.Channel range = Display.of(Image.of(grid, 16, values)).channels().get(0);
    assertThat(range.min()).isBetween(0.0, 10.0);
    assertThat(range.max()).isBetween(990.0, 999.0);

    for (float blank : new float[] {0, 700, -3, Float.NaN, Float.POSITIVE_INFINITY}) {
      range =
          Display.of(Image.of(new Grid(2, 1), 32, new float[] {blank, blank})).channels().get(0);
      assertThat(range.min()).isLessThan(range.max());
    }
  }

  @Test
  void coarseLabelsAreStretchedBlendedAndHidden() {
    Image image = grey(6, 1, (x, y) -> 100);
    Overlay overlay = new Overlay(Overlay.Style.FILL, 0.5, Set.of(9));
    int grey = 0xFF646464;
    int reddish = 0xFFB13232;
    assertThat(render(image, scaled(image, 1), overlay, (byte) 1, (byte) 2, (byte) 0))
        .containsExactly(reddish, reddish, grey, grey, grey, grey);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.25, 1, 8})
  void anOutlineIsOnePicturePixelWideAtAnyZoom(double scale) {
    Image image = grey(40, 8, (x, y) -> 0);
    Viewport view = scaled(image, scale);
    int[] expected = new int[view.width() * view.height()];
    int half = view.width() / 2;
    Arrays.setAll(
        expected,
        i -> i % view.width() == half - 1 ? RED : i % view.width() == half ? BLUE : BLACK);
    assertThat(render(image, view, Overlay.of(Overlay.Style.OUTLINES), (byte) 1, (byte) 2))
        .isEqualTo(expected);
  }

  @Test
  void meanColorsAreThoseOfTheWholeLabelWhereverTheViewIs() {
    Image image = grey(4, 2, (x, y) -> 40 * x + 20 * y);
    Viewport middle = new Viewport(1, 0, 1, 2, 1, 0);
    assertThat(render(image, middle, Overlay.of(Overlay.Style.MEAN), (byte) 1, (byte) 2))
        .containsExactly(0xFF1E1E1E, 0xFF6E6E6E);
  }
}
