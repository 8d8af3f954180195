package org.pottsflow.io.roi;

import ij.gui.PolygonRoi;
import ij.gui.Roi;
import ij.gui.ShapeRoi;
import ij.io.RoiEncoder;
import java.awt.Color;
import java.awt.Polygon;
import java.awt.geom.Path2D;
import java.io.IOException;
import java.io.OutputStream;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.pottsflow.image.Image;
import org.pottsflow.io.FileNames;
import org.pottsflow.io.PropertyText;
import org.pottsflow.segmentation.measure.ObjectMap;
import org.pottsflow.segmentation.measure.Outline;
import org.pottsflow.segmentation.measure.Outlines;

/** Outlines as the zip file of ImageJ's ROI Manager, with one ROI for each. */
public final class RoiSet {
  // A fixed time, so that the same result gives the same bytes.
  private static final LocalDateTime ENTRY_TIME = LocalDateTime.of(2000, 1, 1, 0, 0);

  private final ZipOutputStream zip;
  private final boolean series;

  /** In a series, each name ends with the ROI's time point. */
  public RoiSet(OutputStream out, boolean series) {
    zip = new ZipOutputStream(out);
    this.series = series;
  }

  public void finish() throws IOException {
    zip.close();
  }

  /** Adds the objects of one time point. */
  public void add(Image image, ObjectMap objects) throws IOException {
    for (Roi roi : (Iterable<Roi>) roisOf(image, objects, series)::iterator) {
      ZipEntry entry = new ZipEntry(roi.getName() + ".roi");
      entry.setTimeLocal(ENTRY_TIME);
      zip.putNextEntry(entry);
      new RoiEncoder(zip).write(roi);
    }
  }

  /** A named ROI for each {@linkplain Outlines#grouped group} of one time point's outlines. */
  public static Stream<Roi> roisOf(Image image, ObjectMap objects, boolean series) {
    Map<Integer, Integer> piecesByObject = new HashMap<>();
    return StreamSupport.stream(Outlines.grouped(objects).spliterator(), false)
        .map(
            pieces -> {
              Outline outline = pieces.get(0);
              Roi roi = roiOf(pieces, image);
              place(roi, outline.slice(), image);
              String name = FileNames.stemOf(outline.label()) + "_" + outline.object();
              if (image.grid().isVolume()) {
                name += "_" + piecesByObject.merge(outline.object(), 1, Integer::sum);
              }
              roi.setName(name + (series ? "_t" + (image.metadata().frame() + 1) : ""));
              return roi;
            });
  }

  private static Roi roiOf(List<Outline> pieces, Image image) {
    Outline outline = pieces.get(0);
    // ImageJ shows a picture as it is stored.
    List<int[]> rings =
        pieces.stream()
            .flatMap(piece -> piece.rings().stream())
            .map(ring -> image.metadata().orientation().storedCorners(image.grid(), ring))
            .toList();
    int[] outer = rings.get(0);
    // A polygon ROI has no holes, and stores its corners and their number in 16 bits.
    boolean simple =
        rings.size() == 1
            && outer.length / 2 <= Short.MAX_VALUE
            && Arrays.stream(outer).allMatch(coordinate -> coordinate <= Short.MAX_VALUE);
    Roi roi = simple ? polygon(outer) : composite(rings);
    roi.setStrokeColor(new Color(outline.label().rgb()));
    roi.setProperty("label", Integer.toString(outline.label().id()));
    roi.setProperty("name", PropertyText.escaped(outline.label().name()));
    roi.setProperty("object", Integer.toString(outline.object()));
    return roi;
  }

  private static Roi polygon(int[] ring) {
    Polygon polygon = new Polygon();
    for (int i = 0; i < ring.length; i += 2) {
      polygon.addPoint(ring[i], ring[i + 1]);
    }
    return new PolygonRoi(polygon, Roi.TRACED_ROI);
  }

  private static Roi composite(List<int[]> rings) {
    Path2D path = new Path2D.Float(Path2D.WIND_EVEN_ODD);
    for (int[] ring : rings) {
      path.moveTo(ring[0], ring[1]);
      for (int i = 2; i < ring.length; i += 2) {
        path.lineTo(ring[i], ring[i + 1]);
      }
      path.closePath();
    }
    return new ShapeRoi(path);
  }

  /**
   * ImageJ heeds a slice and a time point only in a hyperstack. A stack with one axis takes a plain
   * position, which elsewhere would count the other axes too.
   */
  private static void place(Roi roi, int slice, Image image) {
    int z = image.grid().isVolume() ? slice + 1 : 0;
    int t = image.metadata().frames() > 1 ? image.metadata().frame() + 1 : 0;
    boolean oneChannel = image.channelCount() == 1 || (image.isRgb() && image.bitDepth() <= 8);
    if (z + t > 0 && oneChannel && (z == 0 || t == 0)) {
      roi.setPosition(z + t);
    } else if (z + t > 0) {
      roi.setPosition(0, z, t);
    }
  }
}
