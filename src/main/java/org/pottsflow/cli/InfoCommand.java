package org.pottsflow.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pottsflow.cli.console.Terminal;
import org.pottsflow.cli.option.ImageOptions;
import org.pottsflow.image.Calibration;
import org.pottsflow.image.ChannelStatistics;
import org.pottsflow.image.Image;
import org.pottsflow.image.Spacing;
import org.pottsflow.image.Timing;
import org.pottsflow.io.Json;
import org.pottsflow.io.image.ImageHeader;
import org.pottsflow.io.image.ImageSource;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "info", description = "Describes an image as PottsFlow reads it.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class InfoCommand implements Runnable {
  @Spec private CommandSpec command;

  @Parameters(paramLabel = "IMAGE", description = "An image, a stack, or a folder of DICOM slices.")
  private Path path;

  @Option(names = "--json", description = "Print JSON.")
  private boolean json;

  @Mixin private ImageOptions reading;

  @Override
  public void run() {
    PrintWriter err = command.commandLine().getErr();
    reading.requireOneFrame();
    ImageSource file = reading.open(path, warning -> err.println(Terminal.warning(warning)));
    Image image = file.read();
    if (image.metadata().acquisition().guessedSlices()) {
      Spacing guess = image.grid().spacing();
      err.println(Terminal.warning(Calibration.guessedSlices(guess.z(), guess.unit()).about(path)));
    }
    List<ChannelStatistics> channels =
        IntStream.range(0, image.channelCount())
            .mapToObj(channel -> ChannelStatistics.of(image.channel(channel)))
            .toList();
    PrintWriter out = command.commandLine().getOut();
    if (json) {
      out.println(Json.text(asJson(file.header(), image, channels)));
    } else {
      print(out, file.header(), image, channels);
    }
  }

  private static JsonObject asJson(
      ImageHeader header, Image image, List<ChannelStatistics> channels) {
    Spacing spacing = image.grid().spacing();
    JsonObject info = new JsonObject();
    info.addProperty("format", header.format());
    Json.addSize(info, image.grid());
    info.addProperty("channels", channels.size());
    info.addProperty("frames", header.frames());
    info.addProperty("bitDepth", image.bitDepth());
    info.add("spacing", array(Stream.of(spacing.x(), spacing.y(), spacing.z())));
    info.addProperty("unit", spacing.unit());
    info.add("min", array(channels.stream().map(channel -> exact(channel.min()))));
    info.add("max", array(channels.stream().map(channel -> exact(channel.max()))));
    info.add("mean", array(channels.stream().map(ChannelStatistics::mean)));
    JsonArray names = new JsonArray();
    header.acquisition().channelNames().forEach(names::add);
    info.add("channelNames", names);
    info.addProperty("interval", header.acquisition().timing().interval());
    info.addProperty("timeUnit", header.acquisition().timing().unit());
    return info;
  }

  private static JsonArray array(Stream<? extends Number> values) {
    JsonArray array = new JsonArray();
    values.map(Json::number).forEach(array::add);
    return array;
  }

  /** Whole numbers keep all their digits, and others their shortest form. */
  private static Number exact(float value) {
    if (Math.abs(value) < 1e15 && value == Math.rint(value)) {
      return (long) value;
    }
    return value;
  }

  private static void print(
      PrintWriter out, ImageHeader header, Image image, List<ChannelStatistics> channels) {
    Spacing spacing = image.grid().spacing();
    String voxel = brief(spacing.x()) + " x " + brief(spacing.y());
    if (image.grid().isVolume()) {
      voxel += " x " + brief(spacing.z());
    }
    row(out, "Format", header.format() + ", " + image.bitDepth() + "-bit");
    row(out, "Size", image.grid().describe());
    row(
        out,
        "Spacing",
        voxel
            + " "
            + Terminal.printable(spacing.unit())
            + (image.metadata().printResolution() ? ", from a resolution for printing" : ""));
    if (header.frames() > 1) {
      Timing timing = header.acquisition().timing();
      row(
          out,
          "Frames",
          header.frames()
              + (timing.equals(Timing.FRAMES)
                  ? ""
                  : ", "
                      + brief(timing.interval())
                      + " "
                      + Terminal.printable(timing.unit())
                      + " apart"));
    }
    for (int index = 0; index < channels.size(); index++) {
      String name =
          image.isRgb() ? List.of("Red", "Green", "Blue").get(index) : "Channel " + (index + 1);
      List<String> names = header.acquisition().channelNames();
      row(
          out,
          name,
          describe(channels.get(index))
              + (names.isEmpty() ? "" : " (" + Terminal.printable(names.get(index)) + ")"));
    }
  }

  private static String describe(ChannelStatistics channel) {
    return Double.isNaN(channel.mean())
        ? "no finite values"
        : exact(channel.min()) + " to " + exact(channel.max()) + ", mean " + brief(channel.mean());
  }

  private static String brief(double value) {
    return new BigDecimal(value, new MathContext(6)).stripTrailingZeros().toPlainString();
  }

  private static void row(PrintWriter out, String name, String value) {
    out.printf(Locale.ROOT, "%-11s %s%n", name, value);
  }
}
