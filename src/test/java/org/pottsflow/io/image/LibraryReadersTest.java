package org.pottsflow.io.image;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.awt.image.Raster;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.junit.jupiter.api.Test;
import org.pottsflow.io.AnyFiles;
import org.pottsflow.io.OnDisk;

/**
 * Files that the TwelveMonkeys plug-ins do not read as stored, which is why we have our own
 * readers. If a newer plug-in makes one of these tests fail, it may be able to replace ours.
 */
@OnDisk
class LibraryReadersTest {
  @Test
  void theWebpPluginFailsOnALosslessFileWithAPaletteAndPrediction() {
    Path file = Patterns.fixture("palette-predicted.webp");
    float[] stripes = new float[19 * 18];
    for (int i = 0; i < stripes.length; i++) {
      int stripe = (i % 19 + i / 19) * 4 / 37;
      stripes[i] = 85 * stripe;
    }

    assertThat(AnyFiles.read(file).channel(0)).containsExactly(stripes);
    assertThatThrownBy(() -> ImageIO.read(file.toFile()))
        .hasRootCauseInstanceOf(ArrayIndexOutOfBoundsException.class);
  }

  @Test
  void thePnmPluginRescalesTwelveBitValues() throws IOException {
    Path file = Patterns.fixture("12-bit.pgm");
    int stored = Patterns.NOISE.value(12, 0, 0, 0, 0, 1);
    ImageReader plugin =
        new com.twelvemonkeys.imageio.plugins.pnm.PNMImageReaderSpi().createReaderInstance(null);
    plugin.setInput(
        new MemoryCacheImageInputStream(new ByteArrayInputStream(Files.readAllBytes(file))));
    Raster fromPlugin = plugin.read(0).getRaster();

    assertThat(stored).isEqualTo(3551);
    assertThat(AnyFiles.read(file).channel(0)[1]).isEqualTo(3551f);
    assertThat(fromPlugin.getSample(1, 0, 0)).isEqualTo(56_829);
  }
}
