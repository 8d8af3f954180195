package org.pottsflow.cli;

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
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.Spacing;
import org.pottsflow.image.Timing;
import org.pottsflow.io.Json;
import org.pottsflow.io.image.ImageFiles;
import org.pottsflow.io.image.ImageHeader;
import org.pottsflow.io.image.ImageSource;
import org.pottsflow.notice.Notice;
import org.pottsflow.segmentation.MemoryBudget;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "info", description = "Describes an image as PottsFlow reads it.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class InfoCommand implements Runnable {
  private static final int OVERVIEW_SIDE = 1024;

  @Spec private CommandSpec command;

  @Parameters(paramLabel = "IMAGE", description = "A file, an OME-Zarr, or a folder of slices.")
  private Path path;

  @Option(names = "--json", description = "Print JSON.")
  private boolean json;

  @Mixin private ImageOptions reading;

  @Override
  public void run() {
    PrintWriter err = command.commandLine().getErr();
    reading.requireOneFrame();
    ImageSource file = reading.open(path, warning -> err.println(Terminal.warning(warning)));
    List<Grid> resolutions = ImageFiles.resolutions(path, file.choice().selection().series());
    boolean tooLarge =
        resolutions.size() > 1 && !MemoryBudget.fits(file.grid(), file.header().channels(), 2, 0);
    if (tooLarge) {
      err.println(
          Terminal.warning(
              Notice.of("it does not fit in memory, so its values are described by a smaller copy")
                  .about(path)));
    }
    Image image = tooLarge ? file.overview(OVERVIEW_SIDE, file.grid().depth() / 2) : file.read();
    if (file.choice().spacing() == null && file.header().acquisition().guessedSlices()) {
      Spacing guess = file.grid().spacing();
      err.println(Terminal.warning(Calibration.guessedSlices(guess.z(), guess.unit()).about(path)));
    }
    List<ChannelStatistics> channels =
        IntStream.range(0, image.channelCount())
            .mapToObj(channel -> ChannelStatistics.of(image.channel(channel)))
            .toList();
    PrintWriter out = command.commandLine().getOut();
    if (json) {
      out.println(Json.text(asJson(file, image, channels, resolutions)));
    } else {
      print(out, file, image, channels);
      for (int level = 0; resolutions.size() > 1 && level < resolutions.size(); level++) {
        row(out, "Level " + level, resolutions.get(level).describe());
      }
    }
  }

  private static JsonObject asJson(
      ImageSource file, Image image, List<ChannelStatistics> channels, List<Grid> resolutions) {
    ImageHeader header = file.header();
    Spacing spacing = file.grid().spacing();
    JsonObject info = new JsonObject();
    info.addProperty("format", header.format());
    Json.addSize(info, file.grid());
    info.addProperty("channels", channels.size());
    info.addProperty("frames", header.frames());
    info.addProperty("bitDepth", image.bitDepth());
    info.add("spacing", Json.array(Stream.of(spacing.x(), spacing.y(), spacing.z())));
    info.addProperty("unit", spacing.unit());
    info.add("min", Json.array(channels.stream().map(channel -> exact(channel.min()))));
    info.add("max", Json.array(channels.stream().map(channel -> exact(channel.max()))));
    info.add("mean", Json.array(channels.stream().map(ChannelStatistics::mean)));
    info.add("channelNames", Json.array(header.acquisition().channelNames().stream()));
    info.addProperty("interval", header.acquisition().timing().interval());
    info.addProperty("timeUnit", header.acquisition().timing().unit());
    info.add(
        "levels",
        Json.array(
            resolutions.stream().map(grid -> List.of(grid.width(), grid.height(), grid.depth()))));
    return info;
  }

  /** Whole numbers keep all their digits, and others their shortest form. */
  private static Number exact(float value) {
    if (Math.abs(value) < 1e15 && value == Math.rint(value)) {
      return (long) value;
    }
    return value;
  }

  private static void print(
      PrintWriter out, ImageSource file, Image image, List<ChannelStatistics> channels) {
    ImageHeader header = file.header();
    Spacing spacing = file.grid().spacing();
    String voxel = brief(spacing.x()) + " x " + brief(spacing.y());
    if (file.grid().isVolume()) {
      voxel += " x " + brief(spacing.z());
    }
    row(out, "Format", header.format() + ", " + image.bitDepth() + "-bit");
    row(out, "Size", file.grid().describe());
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
