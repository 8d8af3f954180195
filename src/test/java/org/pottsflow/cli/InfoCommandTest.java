package org.pottsflow.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import ij.ImagePlus;
import ij.ImageStack;
import ij.io.FileSaver;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InfoCommandTest {
  private static final float NAN = Float.NaN;

  @TempDir Path folder;

  @Test
  void jsonIgnoresNanAndNeverHoldsIt() {
    Path file = hyperstack(2, 1, 1, new float[] {-1.5f, NAN, 7.5f}, new float[] {NAN, NAN, NAN});
    JsonObject info = json(Cli.run("info", file, "--json"));
    assertThat(info.get("min")).hasToString("[-1.5,null]");
    assertThat(info.get("max")).hasToString("[7.5,null]");
    assertThat(info.get("mean")).hasToString("[3.0,null]");
  }

  @Test
  void aStackHasItsDepthAndCalibration() {
    Path file = hyperstack(1, 2, 1, new float[] {1, 2, 3}, new float[] {4, 5, 6});
    JsonObject info = json(Cli.run("info", file, "--json"));
    assertThat(info.get("depth").getAsInt()).isEqualTo(2);
    assertThat(info.get("spacing")).hasToString("[0.25,0.5,2.0]");
    assertThat(info.get("unit").getAsString()).isEqualTo("mm");
    assertThat(Cli.run("info", file).out())
        .contains("3 x 1 x 2", "0.25 x 0.5 x 2 mm", "1 to 6, mean 3.5");
  }

  @Test
  void framesAreCountedFromOne() {
    Path file = hyperstack(1, 1, 2, new float[] {1, 1, 1}, new float[] {9, 9, 9});
    Cli first = Cli.run("info", file, "--json");
    assertThat(json(first).get("max")).hasToString("[1]");
    assertThat(first.err()).contains("first of 2 frames");
    Cli second = Cli.run("info", file, "--json", "--frame", 2);
    assertThat(json(second).get("max")).hasToString("[9]");
    assertThat(second.err()).isEmpty();
    Cli.run("info", file, "--frame", 0).assertRefused("[1, 2], but was 0");
  }

  @Test
  void colourChannelsAreNamed() throws IOException {
    Path file = Bands.image(folder.resolve("bands.png"));
    assertThat(Cli.run("info", file).out()).contains("60 x 34", "Red         32 to 191");
  }

  private Path hyperstack(int channels, int slices, int frames, float[]... planes) {
    ImageStack stack = new ImageStack(3, 1);
    for (float[] plane : planes) {
      stack.addSlice("", plane);
    }
    ImagePlus image = new ImagePlus("", stack);
    image.setDimensions(channels, slices, frames);
    image.getCalibration().pixelWidth = 0.25;
    image.getCalibration().pixelHeight = 0.5;
    image.getCalibration().pixelDepth = 2;
    image.getCalibration().setUnit("mm");
    Path file = folder.resolve("stack.tif");
    new FileSaver(image).saveAsTiff(file.toString());
    return file;
  }

  private static JsonObject json(Cli run) {
    return JsonParser.parseString(run.assertSucceeded().out()).getAsJsonObject();
  }
}
