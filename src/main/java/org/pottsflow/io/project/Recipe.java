package org.pottsflow.io.project;

import java.util.List;
import org.pottsflow.cost.CostSource;
import org.pottsflow.image.Image;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.image.PackedLabels;
import org.pottsflow.mark.Marks;
import org.pottsflow.segmentation.Job;
import org.pottsflow.segmentation.Settings;
import org.pottsflow.segmentation.measure.ObjectSettings;

/**
 * All that it takes to segment any image of a folder, or time point of a series, and to find its
 * objects.
 */
public record Recipe(
    List<Label> labels,
    CostSource source,
    Settings settings,
    ObjectSettings objects,
    PaintedImages painted) {
  /** One job's costs and settings, with its seeds as the strokes on {@code link}. */
  public static Recipe of(Job job, ImageLink link) {
    PaintedImage own =
        new PaintedImage(link, new PackedLabels(job.seeds()), job.marks(), List.of(), null);
    return new Recipe(
        job.seeds().labels(),
        job.source(),
        job.settings(),
        ObjectSettings.DEFAULT,
        new PaintedImages(List.of(own), link.choice().spacing(), null));
  }

  public Recipe withSource(CostSource value) {
    return new Recipe(labels, value, settings, objects, painted);
  }

  public Recipe withSettings(Settings value) {
    return new Recipe(labels, source, value, objects, painted);
  }

  public Recipe withObjects(ObjectSettings value) {
    return new Recipe(labels, source, settings, value, painted);
  }

  /** The job for the image that {@code link} gives, with the strokes that it has. */
  public Job jobOn(ImageLink link, Image image) {
    LabelMap seeds =
        painted
            .on(link)
            .map(own -> own.seeds().unpack().withLabels(labels))
            .orElseGet(() -> LabelMap.empty(image.grid(), labels));
    return new Job(
        image,
        seeds,
        source,
        settings,
        painted.examplesFor(link, image),
        painted.on(link).map(PaintedImage::marks).orElse(Marks.NONE));
  }

  /** The settings for objects, with the cuts and joins on one image. */
  public ObjectSettings objectsOn(ImageLink link) {
    return objects.withEdits(painted.on(link).map(PaintedImage::edits).orElse(List.of()));
  }
}
