package org.pottsflow.imagej;

import ij.gui.PointRoi;
import ij.gui.Roi;
import ij.process.ImageProcessor;
import java.awt.Point;
import java.awt.Rectangle;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pottsflow.image.Grid;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.io.image.decode.ReadErrors;

/** Draws ImageJ ROIs as seeds: the inside of an area, a line at its width, each point. */
public final class RoiSeeds {
  private final Grid grid;
  private final byte[] slots;

  private RoiSeeds(Grid grid) {
    this.grid = grid;
    this.slots = new byte[grid.size()];
  }

  public static LabelMap draw(List<Roi> stored, Grid grid) {
    List<Roi> rois = stored.stream().flatMap(RoiSeeds::splitPoints).toList();
    List<Label> byRoi = RoiLabels.of(rois);
    List<Label> labels = byRoi.stream().distinct().sorted(Comparator.comparing(Label::id)).toList();
    if (labels.size() > Label.MAX_COUNT) {
      throw ReadErrors.tooManyLabels(
          "kinds of ROI (give those of one label the same group, name or colour)");
    }
    RoiSeeds seeds = new RoiSeeds(grid);
    // Large ROIs are drawn first, so that a ROI inside another is not overwritten.
    IntStream.range(0, rois.size())
        .boxed()
        .sorted(
            Comparator.comparing(i -> -rois.get(i).getFloatWidth() * rois.get(i).getFloatHeight()))
        .forEachOrdered(i -> seeds.draw(rois.get(i), (byte) (labels.indexOf(byRoi.get(i)) + 1)));
    return new LabelMap(grid, labels, seeds.slots);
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

  private void draw(Roi roi, byte slot) {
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
      rasterize(roi, slot);
    } catch (IndexOutOfBoundsException | IllegalArgumentException | NegativeArraySizeException e) {
      throw ReadErrors.damaged(describe(roi) + " has no shape that ImageJ can draw");
    }
  }

  private void rasterize(Roi roi, byte slot) {
    if (roi.isArea() || (roi.isLine() && roi.getStrokeWidth() > 1)) {
      fill(roi.isArea() ? roi : Roi.convertLineToArea(roi), slice(roi, slicePosition(roi)), slot);
      return;
    }
    Point[] points = roi.getContainedPoints();
    for (int i = 0; i < points.length; i++) {
      int own = roi instanceof PointRoi each && grid.isVolume() ? each.getPointPosition(i) : 0;
      int z = slice(roi, own > 0 ? own : slicePosition(roi));
      if (new Rectangle(grid.width(), grid.height()).contains(points[i])) {
        slots[grid.index(points[i].x, points[i].y, z)] = slot;
      }
    }
  }

  private void fill(Roi area, int z, byte slot) {
    Rectangle bounds = area.getBounds();
    ImageProcessor mask = area.getMask();
    Rectangle visible = bounds.intersection(new Rectangle(grid.width(), grid.height()));
    for (int y = visible.y; y < visible.y + visible.height; y++) {
      for (int x = visible.x; x < visible.x + visible.width; x++) {
        if (mask == null || mask.getPixel(x - bounds.x, y - bounds.y) != 0) {
          slots[grid.index(x, y, z)] = slot;
        }
      }
    }
  }

  /** The slice from 1, or 0 if the ROI names none. */
  private static int slicePosition(Roi roi) {
    int position = roi.hasHyperStackPosition() ? roi.getZPosition() : roi.getPosition();
    Matcher name = RoiLabels.AUTOMATIC_NAME.matcher(roi.getName());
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
    return roi.getName().isEmpty()
        ? "a ROI"
        : "the ROI '" + ReadErrors.oneLine(roi.getName()) + "'";
  }
}
