package org.pottsflow.io.export;

import java.util.List;
import org.pottsflow.image.ColorProfile;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.image.Plane;
import org.pottsflow.image.Spacing;
import org.pottsflow.io.export.picture.Picture;
import org.pottsflow.render.Display;
import org.pottsflow.render.Overlay;
import org.pottsflow.render.OverlayRenderer;
import org.pottsflow.render.Section;
import org.pottsflow.render.Viewport;

/** The pixels of the overlay, the masks and the soft labels. */
final class ResultPictures {
  private ResultPictures() {}

  /** It lies as on the screen, and has square pixels. */
  static Picture overlay(ExportSource source) {
    Section section = Section.of(source.image(), Plane.XY);
    Viewport whole = section.whole(0, 1);
    Spacing h = source.image().grid().spacing();
    Grid grid =
        new Grid(
            whole.width(),
            whole.height(),
            section.grid().depth(),
            new Spacing(
                h.along(whole.facing().across()) / whole.scaleX(),
                h.along(whole.facing().down()) / whole.scaleY(),
                h.z(),
                h.unit()));
    OverlayRenderer renderer = new OverlayRenderer(source.image());
    Display display = source.displayOrDefault();
    Overlay overlay = source.overlay().without(source.objects().background());
    RenderedRows rendered =
        new RenderedRows(whole, view -> renderer.render(view, display, source.labels(), overlay));
    return new Picture(
        grid, Picture.Samples.unsigned(3, 8), (channel, y, z, row) -> rendered.read(y, z, row, 3));
  }

  static Picture mask(LabelMap labels, int index) {
    int id = labels.labels().get(index).id();
    return LabelFiles.picture(
        labels, Picture.Samples.unsigned(1, 8), label -> label.id() == id ? 255 : 0);
  }

  static Picture soft(ExportSource source) {
    return soft(source.image().grid(), source.soft().get(), source.labels().labels());
  }

  static Picture soft(Grid grid, Image soft, List<Label> labels) {
    List<String> names = labels.stream().map(label -> label.id() + ": " + label.name()).toList();
    if (!soft.grid().sameSize(grid) || soft.channelCount() != names.size()) {
      throw new IllegalArgumentException("the soft labels belong to another result");
    }
    return new Picture(
        grid,
        Picture.Samples.UNIT_FLOAT,
        names,
        "",
        ColorProfile.NONE,
        (channel, y, z, row) -> {
          float[] u = soft.channel(channel);
          int start = grid.index(0, y, z);
          for (int x = 0; x < row.length; x++) {
            row[x] = Float.floatToRawIntBits(u[start + x]);
          }
        });
  }
}
