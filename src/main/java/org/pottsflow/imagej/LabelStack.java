package org.pottsflow.imagej;

import ij.ImagePlus;
import ij.ImageStack;
import ij.measure.Calibration;
import ij.process.ByteProcessor;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import ij.process.LUT;
import ij.process.ShortProcessor;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.util.List;
import org.pottsflow.image.Grid;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.image.Spacing;
import org.pottsflow.io.PropertyText;

/**
 * Collects the labels of successive time points as an ImageJ image whose pixel values are the ids.
 */
public final class LabelStack {
  /** A float holds every whole number up to this one. */
  private static final int LARGEST_ID = 1 << 24;

  private final Grid grid;
  private final List<Label> labels;
  private final int highest;
  private final ImageStack stack;

  /** It has 8 bits, or as many more as the ids of {@code labels} need. */
  public LabelStack(Grid grid, List<Label> labels) {
    this.grid = grid;
    this.labels = labels;
    highest = labels.stream().mapToInt(Label::id).reduce(255, Math::max);
    if (highest > LARGEST_ID) {
      throw new InputException("an ImageJ image cannot hold the label id " + highest);
    }
    stack = new ImageStack(grid.width(), grid.height());
  }

  public void add(LabelMap frame) {
    for (int z = 0; z < grid.depth(); z++) {
      ImageProcessor plane =
          highest == 255
              ? new ByteProcessor(grid.width(), grid.height())
              : highest <= 0xFFFF
                  ? new ShortProcessor(grid.width(), grid.height())
                  : new FloatProcessor(grid.width(), grid.height());
      for (int i = 0; i < grid.sliceSize(); i++) {
        plane.setf(i, (float) frame.idAt(z * grid.sliceSize() + i));
      }
      stack.addSlice(plane);
    }
  }

  /**
   * The image, in the labels' colours and with the grid's spacing. The origin and the time scale
   * are those of {@code like}.
   */
  public ImagePlus toImagePlus(String title, Calibration like) {
    ImagePlus image = new ImagePlus(title, stack);
    image.setDimensions(1, grid.depth(), stack.size() / grid.depth());
    image.setOpenAsHyperStack(image.getNFrames() > 1);
    Calibration scale = like.copy();
    scale.disableDensityCalibration();
    if (!grid.spacing().equals(Spacing.PIXELS)) {
      scale.pixelWidth = grid.spacing().x();
      scale.pixelHeight = grid.spacing().y();
      scale.pixelDepth = grid.spacing().z();
      scale.setUnit(grid.spacing().unit());
    }
    image.setCalibration(scale);
    int[] palette = Label.palette(labels, highest).stream().mapToInt(rgb -> rgb).toArray();
    image.setLut(
        new LUT(
            new IndexColorModel(8, palette.length, palette, 0, false, -1, DataBuffer.TYPE_BYTE),
            0,
            highest));
    image.setDisplayRange(0, highest);
    image.setProperty("Info", PropertyText.of(labels));
    return image;
  }
}
