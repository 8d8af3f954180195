package org.pottsflow.io.image;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;

/**
 * The values that make_fixtures.py and make_containers.py put into their files, all of which are 19
 * by 18 pixels.
 */
public enum Patterns {
  NOISE,
  /** Smooth, so that lossy compression keeps it, and different under each turn and mirror. */
  RAMP;

  /** Checks every value of an image, which has so many slices, channels and time points. */
  void assertHeldBy(
      ImageSource source, int bits, float offset, List<Integer> sizes, float tolerance) {
    ImageHeader header = source.header();
    Grid grid = header.grid();
    assertThat(List.of(grid.width(), grid.height())).containsExactly(19, 18);
    assertThat(List.of(grid.depth(), header.channels(), header.frames())).isEqualTo(sizes);
    for (int frame = 0; frame < header.frames(); frame++) {
      Image image = source.atFrame(frame).read();
      assertThat(image.grid()).isEqualTo(grid);
      assertThat(image.channelCount()).isEqualTo(header.channels());
      for (int channel = 0; channel < header.channels(); channel++) {
        float[] expected = new float[grid.size()];
        for (int i = 0; i < expected.length; i++) {
          expected[i] = value(bits, frame, channel, i / (19 * 18), i / 19 % 18, i % 19) + offset;
        }
        assertThat(image.channel(channel))
            .as("frame %d, channel %d", frame, channel)
            .containsExactly(expected, within(tolerance));
      }
    }
  }

  int value(int bits, int frame, int channel, int z, int y, int x) {
    if (this == NOISE) {
      return (37 * x + 101 * y + 59 * channel + 83 * z + 149 * frame + 7 * x * y) * 40503 % 65536
          >> (16 - bits);
    }
    return 60 + (channel == 0 ? 4 * x : channel == 1 ? 5 * y : 120 - 3 * x - 2 * y);
  }

  public static Path fixture(String name) {
    try {
      return Path.of(Patterns.class.getResource("fixtures").toURI()).resolve(name);
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }
}
