package org.pottsflow.io.seeds;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Color;
import java.awt.geom.Line2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pottsflow.image.Argb;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.io.AnyFiles;

class StrokeSeedsTest {
  private static final Grid GRID = new Grid(90, 70);
  private static final int CLEAR = 0;

  @TempDir Path folder;

  /** A straight stroke at full opacity within {@code radius}, fading out over {@code fade} more. */
  private record Stroke(int rgb, Line2D path, double radius, double fade) {
    double coverage(int index) {
      double beyond =
          path.ptSegDist(index % GRID.width(), Math.floorDiv(index, GRID.width())) - radius;
      return beyond <= 0 ? 1 : Math.max(0, 1 - beyond / fade);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {CLEAR, Argb.BLACK, Argb.WHITE})
  void softAndCrossingStrokesGiveOneLabelForEachBrush(int background) throws IOException {
    Random random = new Random(background);
    for (int round = 0; round < 30; round++) {
      List<Integer> colors =
          new ArrayList<>(List.of(0xE6194B, 0x3CB44B, 0xFFE119, 0x0082C8, 0x911EB4));
      Collections.shuffle(colors, random);
      List<Stroke> strokes = new ArrayList<>();
      for (int k = 0; k < 4; k++) {
        Line2D path =
            k < 3
                ? new Line2D.Double(8, 10 + 22 * k, 80, 10 + 22 * k + random.nextInt(6))
                : new Line2D.Double(20 + random.nextInt(50), 3, 20 + random.nextInt(50), 66);
        strokes.add(new Stroke(colors.get(k), path, 0.5 + 3 * random.nextDouble(), round % 6));
      }
      assertSeedsFollow(strokes, read(background, strokes));
    }
  }

  @Test
  void theRimOfARedStrokeOnBlackIsNotADarkRedSeed() throws IOException {
    List<Stroke> strokes = List.of(across(0xFF0000, 15, 4), across(0x800000, 45, 4));
    assertSeedsFollow(strokes, read(Argb.BLACK, strokes));
  }

  @Test
  void greyStrokesMayBeSoftOrBlack() throws IOException {
    List<Stroke> light = List.of(across(0xFFFFFF, 15, 4), across(0x808080, 45, 4));
    assertSeedsFollow(light, read(Argb.BLACK, light));
    List<Stroke> dark = List.of(across(0x000000, 15, 0), across(0x808080, 45, 0));
    assertSeedsFollow(dark, read(Argb.WHITE, dark));
    assertSeedsFollow(dark, read(CLEAR, dark));
  }

  @Test
  void hardStrokesOfNearlyOneColourStayApart() throws IOException {
    List<Stroke> strokes = List.of(across(0xFF0000, 15, 0), across(0xFE0000, 45, 0));
    assertSeedsFollow(strokes, read(CLEAR, strokes));
  }

  @Test
  void aColourKeepsItsIdWhicheverOthersAreThere() throws IOException {
    Stroke blue = across(0x1020E0, 15, 0);
    LabelMap withRed = read(CLEAR, List.of(across(0xF01010, 45, 0), blue));
    LabelMap withYellow = read(Argb.WHITE, List.of(blue, across(0xFFEE00, 45, 2)));
    assertThat(withRed.labels()).extracting(Label::id).containsExactly(1, 3);
    assertThat(withYellow.labels()).extracting(Label::id).containsExactly(3, 4);
  }

  @Test
  void ourOwnColoursGiveTheirOwnIds() throws IOException {
    List<Stroke> strokes =
        List.of(across(Label.of(5).rgb(), 15, 0), across(Label.of(2).rgb(), 45, 0));
    assertThat(read(CLEAR, strokes).labels()).containsExactly(Label.of(2), Label.of(5));
  }

  private static Stroke across(int rgb, int y, double fade) {
    return new Stroke(rgb, new Line2D.Double(10, y, 80, y + 5), 3, fade);
  }

  /** A pixel that shows only one brush is its seed, and no seed lies where its brush is weak. */
  private static void assertSeedsFollow(List<Stroke> strokes, LabelMap seeds) {
    assertThat(seeds.labels())
        .extracting(Label::rgb)
        .containsExactlyInAnyOrderElementsOf(strokes.stream().map(Stroke::rgb).toList());
    for (int i = 0; i < GRID.size(); i++) {
      int rgb = seeds.slots()[i] == 0 ? -1 : seeds.labels().get(seeds.slots()[i] - 1).rgb();
      double uncovered = 1;
      for (int k = strokes.size() - 1; k >= 0; k--) {
        double share = uncovered * strokes.get(k).coverage(i);
        uncovered -= share;
        if (share == 1 || share < 0.3) {
          assertThat(rgb == strokes.get(k).rgb())
              .as("stroke %d at pixel %d", k, i)
              .isEqualTo(share == 1);
        }
      }
    }
  }

  private LabelMap read(int background, List<Stroke> strokes) throws IOException {
    BufferedImage layer =
        new BufferedImage(GRID.width(), GRID.height(), BufferedImage.TYPE_INT_ARGB);
    for (int i = 0; i < GRID.size(); i++) {
      float[] pixel = new Color(background, true).getRGBComponents(null);
      for (Stroke stroke : strokes) {
        float[] paint = new Color(stroke.rgb()).getRGBComponents(null);
        for (int c = 0; c < 4; c++) {
          pixel[c] += (float) stroke.coverage(i) * (paint[c] - pixel[c]);
        }
      }
      float alpha = Math.max(pixel[3], 1e-6f);
      Color straight =
          new Color(
              Math.min(1, pixel[0] / alpha),
              Math.min(1, pixel[1] / alpha),
              Math.min(1, pixel[2] / alpha),
              pixel[3]);
      layer.setRGB(i % GRID.width(), i / GRID.width(), straight.getRGB());
    }
    Path file = folder.resolve("layer.png");
    AnyFiles.writePicture(layer, "png", file);
    return new SeedFile(file).read(GRID);
  }
}
