package org.pottsflow.io.export;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.pottsflow.image.Grid;
import org.pottsflow.image.ImageMetadata;
import org.pottsflow.image.Label;
import org.pottsflow.segmentation.measure.ObjectMap;
import org.pottsflow.segmentation.measure.Outline;
import org.pottsflow.segmentation.measure.Outlines;

/** Writes a file of outlines, which may come one by one. */
interface OutlineEncoder extends FrameEncoder {
  /** That of {@link Export#GEOJSON} or {@link Export#COCO}. */
  static OutlineEncoder of(Export export, OutputStream out, ExportContext context)
      throws IOException {
    return export == Export.COCO ? new Coco(out, context.imageName()) : new GeoJson(out);
  }

  /** Begins an image, or its next time point. {@code labels} are those that can have objects. */
  void begin(Grid grid, ImageMetadata image, List<Label> labels);

  /** Adds the pieces that one object has in one slice. */
  void add(List<Outline> pieces) throws IOException;

  @Override
  default void add(ExportSource frame) throws IOException {
    ObjectMap objects = frame.objects();
    begin(
        frame.image().grid(),
        frame.image().metadata(),
        frame.labels().labels().stream()
            .filter(label -> label.id() != objects.background())
            .toList());
    for (List<Outline> pieces : Outlines.grouped(objects)) {
      add(pieces);
    }
  }
}
