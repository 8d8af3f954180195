package org.pottsflow.plugin;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.Overlay;
import ij.gui.Roi;
import ij.measure.ResultsTable;
import ij.plugin.frame.RoiManager;
import java.awt.GraphicsEnvironment;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.pottsflow.image.Image;
import org.pottsflow.imagej.LabelStack;
import org.pottsflow.io.SpreadsheetText;
import org.pottsflow.io.export.Export;
import org.pottsflow.io.export.MeasurementColumns;
import org.pottsflow.io.export.Remarks;
import org.pottsflow.io.roi.RoiSet;
import org.pottsflow.notice.Notice;
import org.pottsflow.run.FileRun;
import org.pottsflow.run.RunHost;
import org.pottsflow.segmentation.measure.ObjectMap;

/**
 * Gathers the results of successive time points. Nothing shows until all are there, so a run that
 * fails or is cancelled changes nothing.
 */
final class PluginResults implements RunHost {
  /** The property that tells the ROIs of objects from strokes. */
  private static final String OBJECT = "pottsflow";

  /** The property of a label image that holds the ID of the image that it was made for. */
  private static final String SOURCE = "pottsflow.source";

  /**
   * What to show.
   *
   * @param numbers whether the new image holds the objects' numbers, and not the labels' ids
   */
  record Wanted(boolean numbers, boolean rois, boolean table) {}

  private final ImagePlus source;
  private final Wanted wanted;
  private final LabelStack labels;
  private final List<Roi> rois = new ArrayList<>();
  private final List<Map<String, Object>> rows = new ArrayList<>();
  private final List<Notice> warnings = new ArrayList<>();

  PluginResults(ImagePlus source, Wanted wanted, LabelStack labels) {
    this.source = source;
    this.wanted = wanted;
    this.labels = labels;
  }

  static boolean isObject(Roi roi) {
    return roi.getProperty(OBJECT) != null;
  }

  /** The image that a command made this label image for, if that is still open. */
  static Optional<ImagePlus> sourceOf(ImagePlus labels) {
    return labels.getProperty(SOURCE) instanceof Integer id
        ? Optional.ofNullable(WindowManager.getImage(id))
        : Optional.empty();
  }

  List<Notice> warnings() {
    return warnings;
  }

  /** The outlines of the objects, if they were asked for. */
  List<Roi> rois() {
    return rois;
  }

  /** The objects' measurements by column, if they were asked for. */
  List<Map<String, Object>> rows() {
    return rows;
  }

  ImagePlus labelImage() {
    String title = source.getShortTitle() + (wanted.numbers ? "-objects" : "-labels");
    ImagePlus image = labels.toImagePlus(unused(title), source.getCalibration());
    image.setProperty(SOURCE, source.getID());
    return image;
  }

  /** ImageJ's own {@code makeUniqueName} overlooks the images of a macro in batch mode. */
  private static String unused(String title) {
    String name = title;
    for (int k = 1; WindowManager.getImage(name) != null; k++) {
      name = title + "-" + k;
    }
    return name;
  }

  @Override
  public void warn(Notice warning) {
    warnings.add(warning);
  }

  @Override
  public void progress(double share, String step) {
    IJ.showProgress(share);
  }

  @Override
  public boolean isCancelled() {
    return IJ.escapePressed();
  }

  void add(FileRun.Solved solved) {
    Image image = solved.result().job().image();
    ObjectMap objects = solved.objects();
    if (wanted.numbers) {
      labels.addNumbers(objects.numbers());
    } else {
      labels.add(objects.foreground());
    }
    if (wanted.rois) {
      RoiSet.roisOf(image, objects, image.metadata().frames() > 1)
          .forEach(
              roi -> {
                roi.setProperty(OBJECT, "object");
                rois.add(roi);
              });
    }
    if (wanted.table) {
      Export.OBJECTS
          .warning(image)
          .filter(doubt -> !warnings.contains(doubt))
          .ifPresent(warnings::add);
      measure(image, objects);
    }
  }

  private void measure(Image image, ObjectMap objects) {
    List<MeasurementColumns.Column> columns =
        MeasurementColumns.ofObjects(
            image, image.metadata().frames() > 1, objects.nesting(), Remarks.NONE);
    for (MeasurementColumns.Row object : MeasurementColumns.Row.ofObjects(image, objects)) {
      Map<String, Object> row = new LinkedHashMap<>(Map.of("image", source.getTitle()));
      columns.forEach(column -> row.put(column.name(), column.cell().apply(object)));

      rows.add(row);
    }
  }

  void show() {
    warnings.forEach(warning -> IJ.log("PottsFlow: " + PluginCommand.WORDING.line(warning)));
    ImagePlus image = labelImage();
    if (!rois.isEmpty() && GraphicsEnvironment.isHeadless()) {
      // The ROI Manager is a window, so there is none.
      Overlay outlines = new Overlay();
      rois.forEach(outlines::add);
      image.setOverlay(outlines);
    } else if (!rois.isEmpty()) {
      // A macro in batch mode has a ROI Manager of its own.
      RoiManager manager =
          Objects.requireNonNullElseGet(RoiManager.getInstance2(), RoiManager::getRoiManager);
      rois.forEach(roi -> manager.add((ImagePlus) null, roi, -1));
    }
    if (wanted.table) {
      addRowsTo(ResultsTable.getResultsTable());
      ResultsTable.getResultsTable().show("Results");
    }
    image.show();
  }

  /** Rows are added to those that the table has, as ImageJ's own commands do. */
  void addRowsTo(ResultsTable table) {

    if (table.size() == 0) {
      // Measure clears a table that does not begin with its own columns.
      table.reset();
      table.setDefaultHeadings();
    }
    for (Map<String, Object> row : rows) {
      table.incrementCounter();
      row.forEach(
          (column, cell) -> {
            if (cell instanceof Number number) {
              table.addValue(column, number.doubleValue());
            } else {
              table.addValue(column, SpreadsheetText.guard(cell.toString()));
            }
          });
    }
  }
}
