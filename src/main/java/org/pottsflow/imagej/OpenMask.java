package org.pottsflow.imagej;

import ij.ImagePlus;
import ij.io.FileInfo;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Label;
import org.pottsflow.image.Refusal;
import org.pottsflow.io.image.ImageSource;
import org.pottsflow.io.image.decode.KeyValueText;
import org.pottsflow.io.seeds.ImportedResult;
import org.pottsflow.notice.Notice;

/**
 * A label image that is open in ImageJ, as the finished segmentation or the touch-up strokes of an
 * image. ImageJ often takes time points for slices, so only the number of its planes has to fit.
 */
public final class OpenMask {
  private final OpenStack stack;
  private final Grid grid;
  private final boolean series;
  private final List<Label> named;

  /** It must have one time point of the image, or all. */
  public OpenMask(ImagePlus mask, ImageSource image) {
    stack = new OpenStack(mask);
    stack.requireOneChannel();
    grid = image.grid();
    int frames = image.header().frames();
    int planes = mask.getStackSize();
    series = frames > 1 && planes == grid.depth() * frames;
    if (mask.getWidth() != grid.width()
        || mask.getHeight() != grid.height()
        || (!series && planes != grid.depth())) {
      throw new Refusal(
          Notice.of(
                  "it is "
                      + describe(stack.grid(), mask.getNFrames())
                      + ", but the image is "
                      + describe(grid, frames))
              .about(mask.getTitle()));
    }
    named = namedIn(mask);
  }

  /** Whether it holds each of several time points. */
  public boolean isSeries() {
    return series;
  }

  /**
   * What it holds for a time point of the image.
   *
   * @param instances whether each value is one object of label 1
   */
  public ImportedResult read(int frame, boolean instances) {
    return ImportedResult.of(
        grid, stack.ids(series ? frame * grid.depth() : 0, grid.depth()), instances, named);
  }

  /** Our own label images list their labels in their info, and our files in their description. */
  private static List<Label> namedIn(ImagePlus mask) {
    FileInfo file = mask.getOriginalFileInfo();
    return Stream.of(mask.getInfoProperty(), file == null ? null : file.description)
        .filter(Objects::nonNull)
        .map(text -> new KeyValueText(text).coloredLabels())
        .filter(labels -> !labels.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  private static String describe(Grid grid, int frames) {
    return grid.describe() + " pixels" + (frames > 1 ? " in " + frames + " time points" : "");
  }
}
