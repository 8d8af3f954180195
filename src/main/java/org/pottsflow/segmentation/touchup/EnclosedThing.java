package org.pottsflow.segmentation.touchup;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.pottsflow.cost.CostSettings;
import org.pottsflow.cost.object.ObjectModel;
import org.pottsflow.image.Box;
import org.pottsflow.image.Image;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.image.Plane;
import org.pottsflow.mark.Contour;
import org.pottsflow.mark.Enclosure;
import org.pottsflow.mark.Marks;
import org.pottsflow.mark.Mask;
import org.pottsflow.segmentation.Job;
import org.pottsflow.segmentation.Segmenter;
import org.pottsflow.segmentation.Settings;

/** The thing within a box or a lasso, as the object model finds it from that alone. */
final class EnclosedThing {
  private EnclosedThing() {}

  /** Only the contour's surroundings are looked at. */
  static Mask of(Image image, Contour contour) {
    Box bounds = new Enclosure(1, contour).bounds(image.grid());
    Surroundings near =
        new Surroundings(image, bounds, Math.max(bounds.width(), bounds.height()) / 3.0);
    Plane plane = contour.plane();
    List<Double> corners = contour.corners();
    Contour moved =
        new Contour(
            plane,
            (int) near.inBlocks(plane.normal(), contour.slice()),
            IntStream.range(0, corners.size())
                .mapToObj(k -> near.inBlocks(k % 2 == 0 ? plane.u() : plane.v(), corners.get(k)))
                .toList());
    Image crop = near.asImage();
    Settings settings = Settings.DEFAULT.withCosts(CostSettings.DEFAULT.withBackground(2));
    Job job =
        new Job(crop, LabelMap.empty(crop.grid(), Label.numbered(2)), new ObjectModel(), settings)
            .withMarks(new Marks(List.of(new Enclosure(1, moved)), List.of()));
    LabelMap labels = new Segmenter(crop).segment(job).labels();
    BitSet thing = new BitSet();
    IntStream.range(0, crop.grid().size()).filter(i -> labels.idAt(i) == 1).forEach(thing::set);
    return near.voxelsOf(thing, thing).within(bounds);
  }
}
