package org.pottsflow.plugin;

import ij.ImagePlus;
import ij.gui.Line;
import ij.gui.Roi;
import java.util.List;
import java.util.Optional;
import org.pottsflow.cost.seeds.SeedModel;
import org.pottsflow.notice.Notice;
import org.pottsflow.segmentation.measure.ObjectSettings;

/** The plug-in's command without its dialog and its windows, which need a display. */
public record PluginRuns(ImagePlus labels, List<Notice> warnings) {
  /** Runs it on every time point. */
  public static PluginRuns of(ImagePlus image, List<Roi> strokes, SeedModel model, double mu) {
    PluginResults results =
        run(
            image,
            strokes,
            new PluginOptions(model, mu, 2, ObjectSettings.DEFAULT, true, false, false));
    return new PluginRuns(results.labelImage(), results.warnings());
  }

  static PluginResults run(ImagePlus image, List<Roi> strokes, PluginOptions options) {
    return RoiPlugin.segment(image, strokes, (labels, series) -> Optional.of(options))
        .orElseThrow();
  }

  /** A line three pixels wide, on a time point from 1, or on all for 0. */
  public static Roi stroke(String name, int x0, int y0, int x1, int y1, int frame) {
    Roi line = new Line(x0, y0, x1, y1);
    line.setName(name);
    line.setStrokeWidth(3);
    if (frame > 0) {
      line.setPosition(1, 1, frame);
    }
    return line;
  }
}
