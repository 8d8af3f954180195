package org.pottsflow.cli.option;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pottsflow.image.InputException;
import org.pottsflow.io.image.ImageFiles;
import org.pottsflow.io.image.ImageHeader;
import org.pottsflow.io.project.ImageLink;
import picocli.CommandLine.Option;

/** The choice of a time point. Users count frames from 1, as ImageJ does. */
public final class FrameOption {
  @Option(
      names = "--frame",
      paramLabel = "T",
      description = "The time point of a series, counted from 1.")
  private @Nullable Integer frame;

  /** Reads the header, and warns where there was a choice of frames that the user did not make. */
  public ImageFile open(Path path, Consumer<String> warn) {
    ImageFile file = open(path, 0);
    int frames = file.header().frames();
    if (frame == null && frames > 1) {
      warn.accept(path + ": using the first of " + frames + " frames; --frame chooses another");
    }
    return file;
  }

  /** Reads the header of a project's image, whose frame holds unless the flag is given. */
  ImageFile open(ImageLink link) {
    return open(link.path(), link.frame());
  }

  private ImageFile open(Path path, int otherwise) {
    ImageHeader header = ImageFiles.header(path);
    if (frame != null && (frame < 1 || frame > header.frames())) {
      throw new InputException(
          path + ": --frame must be in [1, " + header.frames() + "], but was " + frame);
    }
    return new ImageFile(path, header, frame == null ? otherwise : frame - 1);
  }
}
