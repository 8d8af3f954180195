package org.pottsflow.imagej;

import ij.ImagePlus;
import ij.ImageStack;
import ij.measure.Calibration;
import ij.process.ByteProcessor;
import ij.process.ImageProcessor;
import ij.process.LUT;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.pottsflow.image.Grid;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.image.Spacing;
import org.pottsflow.io.PropertyText;

/**
 * Collects the labels of successive time points as an ImageJ image whose pixel values are the ids,
 * or the objects' numbers.
 */
public final class LabelStack {
  /** A float holds every whole number up to this one. */
  private static final int LARGEST_ID = 1 << 24;

  private final Grid grid;
  private final List<Label> labels;
  private final List<ImageProcessor> planes = new ArrayList<>();
  private int highest = 255;

  /** It has 8 bits, or as many more as the ids of {@code labels}, or the numbers, need. */
  public LabelStack(Grid grid, List<Label> labels) {
    this.grid = grid;
    this.labels = labels;
    labels.forEach(label -> makeRoomFor(label.id(), "label id"));
  }

  /** A stack for {@link #addNumbers}. It names no labels. */
  public static LabelStack ofObjects(Grid grid) {
    return new LabelStack(grid, List.of());
  }

  public void add(LabelMap frame) {
    addPlanes(frame::idAt);
  }

  /** Adds a time point as each voxel's object number. */
  public void addNumbers(int[] numbers) {
    makeRoomFor(Arrays.stream(numbers).max().orElse(0), "object number");
    addPlanes(i -> numbers[i]);
  }

  private void makeRoomFor(int value, String meaning) {
    if (value > LARGEST_ID) {
      throw new InputException("an ImageJ image cannot hold the " + meaning + " " + value);
    }
    highest = Math.max(highest, value);
    planes.replaceAll(this::widened);
  }

  private ImageProcessor widened(ImageProcessor plane) {
    return highest == 255
        ? plane
        : highest <= 0xFFFF ? plane.convertToShort(false) : plane.convertToFloat();
  }

  private void addPlanes(IntUnaryOperator valueAt) {
    for (int z = 0; z < grid.depth(); z++) {
      ImageProcessor plane = widened(new ByteProcessor(grid.width(), grid.height()));
      for (int i = 0; i < grid.sliceSize(); i++) {
        plane.setf(i, (float) valueAt.applyAsInt(z * grid.sliceSize() + i));
      }
      planes.add(plane);
    }
  }

  /**
   * The image, in the labels' colours and with the grid's spacing. The origin and the time scale
   * are those of {@code like}.
   */
  public ImagePlus toImagePlus(String title, Calibration like) {
    ImageStack stack = new ImageStack(grid.width(), grid.height());
    planes.forEach(stack::addSlice);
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
      scale.setYUnit(null);
      scale.setZUnit(null);
    }
    image.setCalibration(scale);
    int[] palette =
        labels.isEmpty()
            ? IntStream.range(0, 256).map(entry -> entry == 0 ? 0 : Label.of(entry).rgb()).toArray()
            : Label.palette(labels, highest).stream().mapToInt(rgb -> rgb).toArray();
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
