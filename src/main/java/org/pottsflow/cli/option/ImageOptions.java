package org.pottsflow.cli.option;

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
import org.pottsflow.io.image.ImageFiles;
import org.pottsflow.io.image.ImageHeader;
import org.pottsflow.io.project.ImageLink;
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
      description = "One of the images of a DICOM folder or an HDF5 file, counted from 1.")
  private @Nullable Integer series;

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
   * Reads the header, and warns of its reader's guesses, and where there was a choice of frames
   * that the user did not make.
   */
  public ImageFile open(Path path, Consumer<String> warn) {
    return openCalibrated(path, null, warn);
  }

  /** The same, where {@code spacing} replaces the file's own unless flags are given. */
  public ImageFile openCalibrated(Path path, @Nullable Spacing spacing, Consumer<String> warn) {
    ImageFile file = open(path, ImageChoice.FIRST.withSpacing(spacing), warn);
    file.header().warnings().forEach(warning -> warn.accept(path + ": " + warning));
    int frames = file.header().frames();
    if (frame == null && !allFrames && frames > 1) {
      warn.accept(
          path + ": using the first of " + frames + " frames; --frame chooses another, or all");
    }
    if (allFrames && frames == 1 && file.header().grid().isVolume()) {
      warn.accept(
          path
              + ": its planes are slices and not time points, so they are segmented as one volume; ImageJ's Image > Properties can change that");
    }
    return file;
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

  /** Reads the header of a project's image, whose choices hold unless flags are given. */
  ImageFile open(ImageLink link, Consumer<String> warn) {
    return open(link.path(), link.choice(), warn);
  }

  private ImageFile open(Path path, ImageChoice otherwise, Consumer<String> warn) {
    if (series != null && series < 1) {
      throw new InputException("--series counts from 1, but was " + series);
    }
    int chosen = series == null ? otherwise.series() : series;
    ImageHeader header = ImageFiles.header(path, chosen);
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
              .applyTo(grid, measured, warning -> warn.accept(path + ": " + warning));
    }
    return new ImageFile(
        path,
        header,
        new ImageChoice(
            chosen, frame == null ? otherwise.frame() : frame - 1, spacing, otherwise.region()));
  }
}
