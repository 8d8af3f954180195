package org.pottsflow.learned;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pottsflow.filter.FieldSet;
import org.pottsflow.filter.Fields;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Spacing;
import org.pottsflow.parallel.Workers;

class EmbeddingTest {
  @Test
  void theOutputIsTheTrainersForItsStoredSample() throws IOException {
    Grid grid = new Grid(56, 40);
    FloatBuffer stored =
        ByteBuffer.wrap(resource("sample.floats")).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer();
    float[][] channels = new float[3][grid.size()];
    Arrays.stream(channels).forEach(stored::get);
    float[] expected = new float[grid.size()];
    for (float[] output : outputs(grid, channels)) {
      stored.get(expected);
      assertThat(output).containsExactly(expected, within(0.01f));
    }
    assertThat(stored.remaining()).isZero();
  }

  @Test
  void theWeightsTakeLessThanFourMegabytes() throws IOException {
    assertThat(resource("network.weights").length).isLessThan(4_000_000);
  }

  @Test
  void threadsChangeNoBitAndTilesOnlyTheRounding() {
    Grid grid = new Grid(301, 213);
    float[][] channels = noise(grid, 2);
    Contrast contrast = new Contrast(grid, channels);
    float[][] whole = outputs(grid, channels);
    try (Workers workers = new Workers(3)) {
      assertThat(new Embedding(grid, channels, contrast).outputs(workers)).isDeepEqualTo(whole);
      float[][] tiled = new Embedding(grid, channels, contrast, 208).outputs(workers);
      for (int k = 0; k < whole.length; k++) {
        assertThat(tiled[k]).containsExactly(whole[k], within(1e-3f));
      }
    }
  }

  @Test
  void aChangeReachesFarButNotBeyondTheMargin() {
    Grid grid = new Grid(240, 16);
    float[][] channels = noise(grid, 1);
    Contrast contrast = new Contrast(grid, channels);
    float[] before = outputs(grid, channels, contrast)[0];
    for (int x = 112; x < 120; x++) {
      float[][] changed = {channels[0].clone()};
      changed[0][grid.index(x, 8, 0)] += 50;
      float[] after = outputs(grid, changed, contrast)[0];
      int column = x;
      assertThat(
              IntStream.range(0, grid.size())
                  .filter(i -> after[i] != before[i])
                  .map(i -> Math.abs(i % grid.width() - column))
                  .max()
                  .orElse(0))
          .isBetween(Embedding.MARGIN / 2, Embedding.MARGIN);
    }
  }

  @Test
  void anImagesGainChangesNothing() {
    Grid grid = new Grid(45, 30);
    float[][] channels = noise(grid, 4);
    float[][] brighter =
        Arrays.stream(channels)
            .map(channel -> Fields.scaled(channel, 1024))
            .toArray(float[][]::new);
    assertThat(outputs(grid, brighter)).isDeepEqualTo(outputs(grid, channels));
  }

  @Test
  void aStackIsReadSliceBySlice() {
    Grid stack = new Grid(21, 14, 3, Spacing.PIXELS);
    float[][] channels = noise(stack, 1);
    Contrast contrast = new Contrast(stack, channels);
    int from = 2 * stack.sliceSize();
    float[][] last = {Arrays.copyOfRange(channels[0], from, stack.size())};
    assertThat(Arrays.copyOfRange(outputs(stack, channels, contrast)[5], from, stack.size()))
        .isEqualTo(outputs(new Grid(21, 14), last, contrast)[5]);
  }

  @Test
  void anySizeAndAnyNumberOfChannelsGiveNumbers() {
    Random random = new Random(3);
    for (int trial = 0; trial < 20; trial++) {
      Grid grid = new Grid(1 + random.nextInt(1 + 2 * trial), 1 + random.nextInt(1 + trial));
      float[][] channels =
          trial % 4 == 3 ? new float[2][grid.size()] : noise(grid, 1 + random.nextInt(7));
      for (float[] output : outputs(grid, channels)) {
        assertThat(Fields.sum(output)).as(grid.describe()).isFinite();
      }
    }
  }

  @Test
  void aCancelledRunGoesOnWhereItStopped() {
    Grid stack = new Grid(24, 16, 8, Spacing.PIXELS);
    float[][] channels = noise(stack, 1);
    Contrast contrast = new Contrast(stack, channels);
    AtomicInteger checks = new AtomicInteger();
    float[][] expected;
    try (Workers counting = new Workers(1, () -> checks.incrementAndGet() < 0)) {
      expected = new Embedding(stack, channels, contrast).outputs(counting);
    }
    int most = 2 * checks.getAndSet(0) / 3;
    Embedding embedding = new Embedding(stack, channels, contrast);
    try (Workers impatient = new Workers(1, () -> checks.incrementAndGet() > most)) {
      assertThatThrownBy(() -> embedding.outputs(impatient))
          .isInstanceOf(CancellationException.class);
      checks.set(0);
      assertThat(embedding.outputs(impatient)).isDeepEqualTo(expected);
    }
  }

  @Test
  void rimsLieOnOutlinesAndTwoThingsOfOneKindGetLikeVectors() {
    Grid grid = new Grid(128, 80);
    float[][] channels = noise(grid, 1);
    for (int i = 0; i < grid.size(); i++) {
      double radius = Math.hypot(i % 64 - 32, i / 128 - 40);
      channels[0][i] += radius < 15 ? 4 : 0;
    }
    try (Workers workers = new Workers(1)) {
      EmbeddingPyramid pyramid =
          new EmbeddingPyramid(grid, channels, EmbeddingPyramid.contrasts(grid, channels, 2));
      float[] rims = pyramid.rims(workers);
      assertThat(rims[grid.index(47, 40, 0)]).isGreaterThan(0.5f);
      assertThat(rims[grid.index(32, 40, 0)]).isLessThan(0.1f);
      assertThat(rims[grid.index(64, 10, 0)]).isLessThan(0.1f);
      FieldSet vectors = pyramid.levels(workers).get(0);
      int first = grid.index(32, 40, 0);
      assertThat(distance(vectors, first, grid.index(96, 46, 0)))
          .isLessThan(distance(vectors, first, grid.index(64, 40, 0)) / 2);
    }
  }

  private static double distance(FieldSet vectors, int first, int second) {
    return Math.sqrt(
        vectors.fields().stream()
            .mapToDouble(field -> Math.pow(field[first] - field[second], 2))
            .sum());
  }

  private static float[][] outputs(Grid grid, float[][] channels) {
    return outputs(grid, channels, new Contrast(grid, channels));
  }

  private static float[][] outputs(Grid grid, float[][] channels, Contrast contrast) {
    try (Workers workers = new Workers(1)) {
      return new Embedding(grid, channels, contrast).outputs(workers);
    }
  }

  private static float[][] noise(Grid grid, int count) {
    Random random = new Random(count);
    float[][] channels = new float[count][grid.size()];
    for (float[] channel : channels) {
      for (int i = 0; i < channel.length; i++) {
        channel[i] = (float) random.nextGaussian();
      }
    }
    return channels;
  }

  private static byte[] resource(String name) throws IOException {
    try (InputStream in = Embedding.class.getResourceAsStream(name)) {
      return in.readAllBytes();
    }
  }
}
