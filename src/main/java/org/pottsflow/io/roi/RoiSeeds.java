package org.pottsflow.io.roi;

import ij.gui.PointRoi;
import ij.gui.PolygonRoi;
import ij.gui.Roi;
import ij.process.FloatPolygon;
import ij.process.ImageProcessor;
import java.awt.Point;
import java.awt.Rectangle;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pottsflow.filter.ShapeRaster;
import org.pottsflow.image.Grid;
import org.pottsflow.image.ImageMetadata;
import org.pottsflow.image.ImportedSeeds;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.image.Refusal;
import org.pottsflow.io.image.TargetImage;
import org.pottsflow.io.image.decode.ReadErrors;
import org.pottsflow.notice.Remedy;

/**
 * Draws ImageJ ROIs as seeds: the inside of an area, a line at its width, each point. ImageJ shows
 * a picture as it is stored, so the ROIs are turned upright with it.
 */
public final class RoiSeeds {
  /**
   * ImageJ's time for a shape grows with the square of its points, so longer ones are drawn here.
   */
  private static final int MOST_POINTS_FOR_IMAGEJ = 1000;

  /** The longest outline, in pixels. */
  private static final double MAX_LENGTH = 2e7;

  private final Grid upright;

  /** The grid as ImageJ shows it. */
  private final Grid grid;

  private final ImageMetadata metadata;

  /** It is given the flat index of each pixel. */
  private final IntConsumer pen;

  private RoiSeeds(TargetImage image, IntConsumer pen) {
    upright = image.grid();
    metadata = image.metadata();
    grid = metadata.orientation().stored(upright);
    this.pen = pen;
  }

  public static ImportedSeeds draw(List<Roi> stored, TargetImage image) {
    if (stored.isEmpty()) {
      throw new InputException("there are no ROIs to take seeds from");
    }
    List<Roi> rois = stored.stream().flatMap(RoiSeeds::splitPoints).toList();
    RoiLabels.Grouping grouping = RoiLabels.of(rois);
    List<Label> byRoi = grouping.byRoi();
    List<Label> labels = byRoi.stream().distinct().sorted(Comparator.comparing(Label::id)).toList();
    if (labels.size() > Label.MAX_COUNT) {
      throw ReadErrors.tooManyLabels(
          "kinds of ROI (give those of one label the same group, name or colour)");
    }
    byte[] slots = new byte[image.grid().size()];
    draw(
        rois,
        image,
        k -> {
          byte slot = (byte) (labels.indexOf(byRoi.get(k)) + 1);
          return i -> slots[i] = slot;
        });
    return new ImportedSeeds(new LabelMap(image.grid(), labels, slots), grouping.key());
  }

  /**
   * For each voxel, its ROI's number, or 0. Unless all state one, that is its place in the list.
   */
  public static int[] numbers(List<Roi> rois, TargetImage image) {
    int[] numbers = new int[image.grid().size()];
    int[] stated = rois.stream().mapToInt(roi -> RoiLabels.stated(roi, "object")).toArray();
    boolean all = IntStream.of(stated).allMatch(number -> number > 0);
    draw(rois, image, k -> i -> numbers[i] = all ? stated[k] : k + 1);
    return numbers;
  }

  /** Large ROIs are drawn first, so that a ROI inside another is not overwritten. */
  private static void draw(List<Roi> rois, TargetImage image, IntFunction<IntConsumer> pens) {
    int[] here =
        IntStream.range(0, rois.size()).filter(k -> isOnItsFrame(rois.get(k), image)).toArray();
    if (here.length == 0) {
      throw onOtherFrames(image.metadata().frame());
    }
    IntStream.of(here)
        .boxed()
        .sorted(
            Comparator.comparing(k -> -rois.get(k).getFloatWidth() * rois.get(k).getFloatHeight()))
        .forEachOrdered(k -> new RoiSeeds(image, pens.apply(k)).draw(rois.get(k)));
  }

  /** The refusal of shapes of which none is on the image's time point, counted from 0. */
  public static InputException onOtherFrames(int frame) {
    return new Refusal(
        "its shapes are all on other time points than " + (frame + 1), Remedy.CHOOSE_FRAME);
  }

  /**
   * A ROI that names no time point is on all. In a flat series, ImageJ's plain position is the time
   * point.
   */
  private static boolean isOnItsFrame(Roi roi, TargetImage image) {
    int frame = frameOf(roi, image.grid());
    return image.metadata().frames() == 1 || frame < 0 || frame == image.metadata().frame();
  }

  /** The time point that a ROI names, from 0, or a negative number. */
  public static int frameOf(Roi roi, Grid grid) {
    return (roi.hasHyperStackPosition()
            ? roi.getTPosition()
            : grid.isVolume() ? 0 : slicePosition(roi))
        - 1;
  }

  private void set(int x, int y, int z) {
    pen.accept(metadata.orientation().index(upright, x, y, z));
  }

  /**
   * Splits a multi-point ROI with several counters into points, with a group for each counter.
   * Counter 0 is group 1.
   */
  private static Stream<Roi> splitPoints(Roi roi) {
    if (!(roi instanceof PointRoi points)
        || IntStream.range(0, points.size()).map(points::getCounter).distinct().count() < 2) {
      return Stream.of(roi);
    }
    Point[] places = points.getContainedPoints();
    return IntStream.range(0, places.length)
        .mapToObj(
            i -> {
              Roi point = new Roi(places[i].x, places[i].y, 1, 1);
              point.setName("");
              RoiLabels.setGroup(point, points.getCounter(i) + 1);
              point.setPosition(
                  points.getPointPosition(i) > 0 ? points.getPointPosition(i) : slicePosition(roi));
              return point;
            });
  }

  private void draw(Roi roi) {
    Rectangle image = new Rectangle(grid.width(), grid.height());
    Rectangle reach = new Rectangle(image);
    reach.grow(grid.width(), grid.height());
    Rectangle bounds = roi.getBounds();
    bounds.add(new Rectangle(bounds.x, bounds.y, 1, 1));
    if (!bounds.intersects(image)
        || !reach.contains(bounds)
        || !(roi.getStrokeWidth() <= reach.width)) {
      throw new InputException(
          describe(roi) + " lies outside the image, which is " + grid.describe());
    }
    try {
      rasterize(roi);
    } catch (IndexOutOfBoundsException | IllegalArgumentException | NegativeArraySizeException e) {
      throw ReadErrors.damaged(describe(roi) + " has no shape that ImageJ can draw");
    }
  }

  private void rasterize(Roi roi) {
    if (roi instanceof PolygonRoi && !(roi instanceof PointRoi) && drawUnusual(roi)) {
      return;
    }
    if (roi.isArea() || (roi.isLine() && roi.getStrokeWidth() > 1)) {
      fill(roi.isArea() ? roi : Roi.convertLineToArea(roi), slice(roi, slicePosition(roi)));
      return;
    }
    Point[] points = roi.getContainedPoints();
    for (int i = 0; i < points.length; i++) {
      int own = roi instanceof PointRoi each && grid.isVolume() ? each.getPointPosition(i) : 0;
      int z = slice(roi, own > 0 ? own : slicePosition(roi));
      if (new Rectangle(grid.width(), grid.height()).contains(points[i])) {
        set(points[i].x, points[i].y, z);
      }
    }
  }

  /**
   * Draws a polygon or line that has no length or very many points, on which ImageJ would not
   * return.
   */
  private boolean drawUnusual(Roi roi) {
    FloatPolygon polygon = roi.getFloatPolygon();
    double length =
        IntStream.range(1, polygon.npoints)
            .mapToDouble(
                i ->
                    Math.hypot(
                        polygon.xpoints[i] - polygon.xpoints[i - 1],
                        polygon.ypoints[i] - polygon.ypoints[i - 1]))
            .sum();
    double thickness = roi.isArea() ? 1 : Math.max(1, roi.getStrokeWidth());
    if (!((length + thickness * polygon.npoints) * thickness <= MAX_LENGTH)) {
      throw new InputException(
          describe(roi) + " is too large: its outline covers more than 20 million pixels");
    }
    if (length >= 1 && polygon.npoints <= MOST_POINTS_FOR_IMAGEJ) {
      return false;
    }
    // A line's points are the centres of pixels, and an area's their corners.
    double shift = roi.isArea() ? 0 : 0.5;
    double[] points =
        IntStream.range(0, 2 * polygon.npoints)
            .mapToDouble(k -> shift + (k % 2 == 0 ? polygon.xpoints : polygon.ypoints)[k / 2])
            .toArray();
    int z = slice(roi, slicePosition(roi));
    ShapeRaster raster =
        new ShapeRaster(
            grid.width(), grid.height(), i -> set(i % grid.width(), i / grid.width(), z));
    if (roi.isArea() && length >= 1) {
      raster.fill(List.of(points));
    } else {
      raster.line(points, thickness);
    }
    return true;
  }

  private void fill(Roi area, int z) {
    Rectangle bounds = area.getBounds();
    ImageProcessor mask = area.getMask();
    Rectangle visible = bounds.intersection(new Rectangle(grid.width(), grid.height()));
    for (int y = visible.y; y < visible.y + visible.height; y++) {
      for (int x = visible.x; x < visible.x + visible.width; x++) {
        if (mask == null || mask.getPixel(x - bounds.x, y - bounds.y) != 0) {
          set(x, y, z);
        }
      }
    }
  }

  /** The slice from 1, or 0 if the ROI names none. */
  private static int slicePosition(Roi roi) {
    int position = roi.hasHyperStackPosition() ? roi.getZPosition() : roi.getPosition();
    Matcher name = RoiLabels.AUTOMATIC_NAME.matcher(RoiLabels.nameOf(roi));
    return position <= 0 && name.matches() && name.group(1) != null
        ? Integer.parseInt(name.group(1))
        : position;
  }

  /** On a flat image, a plain position counts channels or frames. */
  private int slice(Roi roi, int position) {
    if (!grid.isVolume() && (position <= 1 || !roi.hasHyperStackPosition())) {
      return 0;
    }
    if (position < 1 || position > grid.depth()) {
      throw new InputException(
          describe(roi)
              + (position < 1 ? " has no slice position" : " is on slice " + position)
              + ", but the image is "
              + grid.describe());
    }
    return position - 1;
  }

  private static String describe(Roi roi) {
    return RoiLabels.nameOf(roi).isEmpty()
        ? "a ROI"
        : "the ROI '" + ReadErrors.oneLine(RoiLabels.nameOf(roi)) + "'";
  }
}
