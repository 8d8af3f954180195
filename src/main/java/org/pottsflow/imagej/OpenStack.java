package org.pottsflow.imagej;

import static java.util.Objects.requireNonNullElse;

import ij.ImagePlus;
import ij.gui.Roi;
import ij.measure.Calibration;
import ij.process.ImageProcessor;
import java.util.List;
import java.util.stream.IntStream;
import org.pottsflow.image.Acquisition;
import org.pottsflow.image.ColorData;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Heap;
import org.pottsflow.image.Image;
import org.pottsflow.image.ImageMetadata;
import org.pottsflow.image.InputException;
import org.pottsflow.image.LengthUnits;
import org.pottsflow.image.Orientation;
import org.pottsflow.image.Spacing;
import org.pottsflow.image.Timing;
import org.pottsflow.io.image.ImageSource;

/** Reads an image that is open in ImageJ, and leaves it as it is. */
public final class OpenStack {
  private final ImagePlus source;
  private final Grid grid;

  public OpenStack(ImagePlus source) {
    if (source.getProcessor() == null) {
      throw new InputException(source.getTitle() + ": the image has been closed");
    }
    this.source = source;
    Calibration scale = source.getCalibration();
    Spacing spacing =
        scale.scaled()
            ? new Spacing(
                size(scale.pixelWidth),
                size(scale.pixelHeight) * toUnitOfX(scale.getYUnit()),
                size(scale.pixelDepth) * toUnitOfX(scale.getZUnit()),
                scale.getUnit())
            : Spacing.PIXELS;
    grid = new Grid(source.getWidth(), source.getHeight(), source.getNSlices(), spacing);
  }

  private double toUnitOfX(String unit) {
    double ratio = LengthUnits.ratio(unit, source.getCalibration().getUnit());
    return Double.isNaN(ratio) ? 1 : ratio;
  }

  private static double size(double stated) {
    return Double.isFinite(stated) && stated != 0 ? Math.abs(stated) : 1;
  }

  public Grid grid() {
    return grid;
  }

  /** Its time points, with the one on view chosen. */
  public ImageSource asSource() {
    return ImageSource.of(
            source.getTitle(),
            grid,
            (isColored() ? 3 : 1) * source.getNChannels(),
            source.getNFrames(),
            this::read)
        .atFrame(presentFrame());
  }

  private int presentFrame() {
    return source.getT() - 1;
  }

  private boolean isColored() {
    return source.getType() == ImagePlus.COLOR_RGB
        || (source.getType() == ImagePlus.COLOR_256
            && source.getNChannels() == 1
            && !source.getProcessor().isPseudoColorLut());
  }

  /** A copy of one time point, in calibrated values. */
  private Image read(int frame) {
    boolean colored = isColored();
    int each = colored ? 3 : 1;
    Heap.require(
        (long) Float.BYTES * each * source.getNChannels() * grid.voxels(),
        "reading " + source.getTitle());
    float[][] channels = new float[each * source.getNChannels()][grid.size()];
    for (int c = 0; c < source.getNChannels(); c++) {
      for (int z = 0; z < grid.depth(); z++) {
        ImageProcessor plane = plane(c, z, frame);
        for (int k = 0; k < each; k++) {
          float[] values =
              colored
                  ? (float[]) plane.convertToRGB().toFloat(k, null).getPixels()
                  : calibrated(plane);
          System.arraycopy(values, 0, channels[each * c + k], z * grid.sliceSize(), values.length);
        }
      }
    }
    Image image =
        colored && channels.length == 3
            ? Image.rgb(grid, 8, channels[0], channels[1], channels[2])
            : Image.of(grid, colored ? 8 : source.getBitDepth(), channels);
    return image.withMetadata(metadata(frame));
  }

  /** The values of the time point on view, as ids. */
  public int[] ids() {
    return ids(presentFrame() * grid.depth(), grid.depth());
  }

  /**
   * The values of so many successive planes, counted from 0. ImageJ holds signed values as unsigned
   * ones with a calibration; any other calibration is no part of an id.
   */
  int[] ids(int firstPlane, int planes) {
    requireOneChannel();
    int[] ids = new int[grid.sliceSize() * planes];
    int offset = source.getCalibration().isSigned16Bit() ? Short.MIN_VALUE : 0;
    for (int z = 0; z < planes; z++) {
      int index = firstPlane + z;
      ImageProcessor plane = plane(0, index % grid.depth(), index / grid.depth());
      for (int i = 0; i < grid.sliceSize(); i++) {
        float value = plane.getf(i) + offset;
        if (value < 0 || value != (int) value) {
          throw new InputException(
              source.getTitle() + ": its value " + value + " is no label's id");
        }
        ids[z * grid.sliceSize() + i] = (int) value;
      }
    }
    return ids;
  }

  void requireOneChannel() {
    if (source.getNChannels() > 1 || source.getType() == ImagePlus.COLOR_RGB) {
      throw new InputException(
          source.getTitle() + ": it needs one channel, whose values are the ids");
    }
  }

  /**
   * ROIs whose position counts this image's planes get its channel, slice and time point instead.
   */
  public List<Roi> placed(List<Roi> rois) {
    return rois.stream()
        .map(
            roi -> {
              if (source.getNDimensions() <= 3
                  || roi.hasHyperStackPosition()
                  || roi.getPosition() < 1
                  || roi.getPosition() > source.getStackSize()) {
                return roi;
              }
              int[] position = source.convertIndexToPosition(roi.getPosition());
              Roi copy = (Roi) roi.clone();
              copy.setPosition(position[0], position[1], position[2]);
              return copy;
            })
        .toList();
  }

  private ImageMetadata metadata(int frame) {
    Calibration scale = source.getCalibration();
    List<String> labels =
        IntStream.rangeClosed(1, Math.min(source.getNChannels(), source.getStackSize()))
            .mapToObj(plane -> requireNonNullElse(source.getStack().getSliceLabel(plane), ""))
            .toList();
    // ImageJ has a depth of 1 wherever none was given.
    boolean guessed =
        grid.isVolume()
            && scale.scaled()
            && !grid.spacing().unit().equals(Spacing.PIXELS.unit())
            && scale.pixelDepth == 1
            && scale.pixelWidth != 1;
    return new ImageMetadata(
        Orientation.UPRIGHT,
        null,
        false,
        frame,
        source.getNFrames(),
        ColorData.NONE,
        false,
        new Acquisition(List.of(), Timing.every(scale.frameInterval, scale.getTimeUnit()), guessed)
            .withSliceLabels(isColored() ? List.of() : labels, source.getNChannels()));
  }

  private ImageProcessor plane(int channel, int z, int frame) {
    return source.getStackSize() == 1
        ? source.getProcessor()
        : source.getStack().getProcessor(source.getStackIndex(channel + 1, z + 1, frame + 1));
  }

  private float[] calibrated(ImageProcessor plane) {
    float[] table = plane.getBitDepth() == 32 ? null : source.getCalibration().getCTable();
    float[] values = new float[grid.sliceSize()];
    for (int i = 0; i < values.length; i++) {
      values[i] = table == null ? plane.getf(i) : table[plane.get(i)];
    }
    return values;
  }
}
