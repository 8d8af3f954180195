package org.pottsflow.cli.option;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pottsflow.image.Calibration;
import org.pottsflow.image.Grid;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Spacing;
import org.pottsflow.io.image.ImageChoice;
import org.pottsflow.io.image.ImageHeader;
import org.pottsflow.io.image.ImageSource;
import org.pottsflow.io.image.Selection;
import org.pottsflow.notice.Notice;
import org.pottsflow.notice.Remedy;
import picocli.CommandLine.Option;

/** Which image of a file to read, and its calibration. Users count from 1, as ImageJ does. */
public final class ImageOptions {
  @Option(
      names = "--frame",
      paramLabel = "T",
      description = "The time point of a series, counted from 1; or all, in segment and batch.")
  void setFrame(String text) {
    allFrames = text.strip().equalsIgnoreCase("all");
    frame = allFrames ? null : Converters.wholeNumber(text);
  }

  private @Nullable Integer frame;
  private boolean allFrames;

  @Option(
      names = "--series",
      paramLabel = "N",
      description = "One of the images of a file or folder that holds several, counted from 1.")
  private @Nullable Integer series;

  @Option(
      names = "--level",
      paramLabel = "N",
      description = "One of the resolutions of a slide or an OME-Zarr; 0 is the finest.")
  private @Nullable Integer level;

  @Option(
      names = "--axes",
      paramLabel = "TZCYX",
      description =
          "What the file's axes are, the slowest first: time, slices, channels, rows and columns.")
  private @Nullable String axes;

  @Option(
      names = "--pixel-size",
      paramLabel = "X[,Y[,Z]]",
      split = ",",
      hideParamSyntax = true,
      description = "The size of a pixel, and the distance between slices, in place of the file's.")
  private List<Double> pixelSize = new ArrayList<>();

  @Option(
      names = "--unit",
      paramLabel = "U",
      description = "The unit of the pixel size, such as um or mm.")
  private String unit = "";

  /**
   * Opens an image, and warns of its reader's guesses and of a time point that the user did not
   * choose.
   */
  public ImageSource open(Path path, Consumer<Notice> warn) {
    return open(path, ImageChoice.FIRST, warn);
  }

  /** The same, where {@code otherwise} holds unless flags are given. */
  public ImageSource open(Path path, ImageChoice otherwise, Consumer<Notice> warn) {
    ImageSource image = chosen(path, otherwise, warn);
    image.header().warnings().forEach(warn);
    int frames = image.header().frames();
    if (frame == null && !allFrames && frames > 1) {
      warn.accept(
          Notice.of("using the first of " + frames + " frames; --frame chooses another, or all")
              .about(path));
    }
    if (allFrames && frames == 1 && image.grid().isVolume()) {
      warn.accept(
          Notice.of(
                  "its planes are slices and not time points, so they are segmented as one volume",
                  Remedy.NAME_AXES)
              .about(path));
    }
    return image;
  }

  public boolean allFrames() {
    return allFrames;
  }

  /** Refuses {@code --frame all}, for a command that takes one image. */
  public void requireOneFrame() {
    if (allFrames) {
      throw new InputException("--frame all works only with segment and batch; give a number");
    }
  }

  /** Opens an image with the flags applied to a choice, such as that of a project. */
  ImageSource chosen(Path path, ImageChoice otherwise, Consumer<Notice> warn) {
    if (series != null && series < 1) {
      throw new InputException("--series counts from 1, but was " + series);
    }
    Selection usual = otherwise.selection();
    Selection chosen =
        Converters.checked(
            () ->
                new Selection(
                    requireNonNullElse(series, usual.series()),
                    requireNonNullElse(level, usual.level()),
                    requireNonNullElse(axes, usual.axes())));
    ImageSource image = ImageSource.open(path, ImageChoice.of(chosen));
    if (chosen.level() > 0 && !pixelSize.isEmpty()) {
      warn.accept(
          Notice.of(
                  "--pixel-size is taken for the size of a pixel of resolution "
                      + chosen.level()
                      + ", and not of the finest")
              .about(path));
    }
    ImageHeader header = image.header();
    if (frame != null && (frame < 1 || frame > header.frames())) {
      throw new InputException(
          path + ": --frame must be in [1, " + header.frames() + "], but was " + frame);
    }
    Spacing spacing = otherwise.spacing();
    if (!pixelSize.isEmpty() || !unit.isBlank()) {
      Grid grid = spacing == null ? header.grid() : header.grid().withSpacing(spacing);
      boolean measured =
          !grid.spacing().unit().equals(Spacing.PIXELS.unit())
              && (spacing != null || !header.printResolution());
      spacing =
          Converters.checked(() -> new Calibration(pixelSize, unit.strip()))
              .applyTo(
                  grid,
                  measured,
                  measured && (spacing != null || !header.acquisition().guessedSlices()),
                  warning -> warn.accept(warning.about(path)));
    }
    return image.with(
        new ImageChoice(
            chosen, frame == null ? otherwise.frame() : frame - 1, spacing, otherwise.region()));
  }
}
