package org.pottsflow.io.roi;

import ij.gui.Roi;
import java.awt.Color;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.pottsflow.image.Argb;
import org.pottsflow.image.ColorIds;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelKey;

/**
 * Groups ROIs into labels, by the first property in which they differ: id, group, name or colour.
 */
final class RoiLabels {
  /** The ROI Manager names a ROI after its place: an optional slice, then y and x. */
  static final Pattern AUTOMATIC_NAME =
      Pattern.compile("(?:(\\d{4,6})-)?\\d{4,}-\\d{4,}(?:-\\d{1,3})?");

  private RoiLabels() {}

  /** The label of each ROI, where ROIs of one label get equal ones, and what told them apart. */
  record Grouping(List<Label> byRoi, LabelKey key) {}

  static Grouping of(List<Roi> rois) {
    if (rois.stream().allMatch(roi -> statedId(roi) > 0)) {
      return new Grouping(byId(rois, RoiLabels::statedId), LabelKey.VALUE);
    }
    if (differ(rois, RoiLabels::group)) {
      // Group 0 is "no group", and becomes one more label.
      int spare = rois.stream().mapToInt(RoiLabels::group).max().orElse(0) + 1;
      return new Grouping(byId(rois, roi -> group(roi) > 0 ? group(roi) : spare), LabelKey.VALUE);
    }
    List<String> stems = rois.stream().map(RoiLabels::stem).distinct().sorted().toList();
    boolean named = stems.size() > 1 && !stems.contains("");
    if (!named && differ(rois, RoiLabels::color)) {
      List<Label> labels = ColorIds.labels(rois.stream().map(RoiLabels::color).toList());
      Map<Integer, Label> byColor =
          labels.stream().collect(Collectors.toMap(Label::rgb, label -> label));
      return new Grouping(
          rois.stream().map(roi -> Objects.requireNonNull(byColor.get(color(roi)))).toList(),
          LabelKey.COLOR);
    }
    if (stems.size() > 1) {
      return byName(rois, RoiLabels::stem);
    }
    if (!stems.contains("") && differ(rois, RoiLabels::numberedStem)) {
      return byName(rois, RoiLabels::numberedStem);
    }
    return new Grouping(Label.numbered(rois.size()), LabelKey.VALUE);
  }

  /** Keeps a ROI's group in a property, where ImageJ does not act on it. */
  static void setGroup(Roi roi, int group) {
    roi.setProperty("group", Integer.toString(group));
  }

  /** A ROI that never was in the ROI Manager or a file has no name. */
  static String nameOf(Roi roi) {
    return Objects.requireNonNullElse(roi.getName(), "");
  }

  private static int group(Roi roi) {
    String stored = roi.getProperty("group");
    return stored != null && stored.matches("\\d{1,9}") ? Integer.parseInt(stored) : roi.getGroup();
  }

  private static <T> boolean differ(List<Roi> rois, Function<Roi, T> property) {
    return rois.stream().map(property).distinct().count() > 1;
  }

  /** Ids are in alphabetical order, so that sets with the same names have the same ids. */
  private static Grouping byName(List<Roi> rois, Function<Roi, String> name) {
    List<String> names = rois.stream().map(name).distinct().sorted().toList();
    return new Grouping(
        byId(rois, roi -> Collections.binarySearch(names, name.apply(roi)) + 1, name),
        LabelKey.NAME);
  }

  private static List<Label> byId(List<Roi> rois, ToIntFunction<Roi> id) {
    return byId(rois, id, RoiLabels::statedName);
  }

  /** A label takes its name and colour from the first of its ROIs. */
  private static List<Label> byId(
      List<Roi> rois, ToIntFunction<Roi> id, Function<Roi, String> name) {
    Map<Integer, Label> labels = new HashMap<>();
    boolean colored = differ(rois, RoiLabels::color);
    List<Label> byRoi = new ArrayList<>();
    for (Roi roi : rois) {
      Label label = Label.of(id.applyAsInt(roi));
      label = colored || statedId(roi) > 0 ? label.withRgb(color(roi)) : label;
      labels.putIfAbsent(
          label.id(), name.apply(roi).isEmpty() ? label : label.withName(name.apply(roi)));
      byRoi.add(labels.get(label.id()));
    }
    return byRoi;
  }

  /** The id that our own export stores with each ROI, or 0. */
  private static int statedId(Roi roi) {
    return stated(roi, "label");
  }

  /** The whole number in one of a ROI's properties, or 0. */
  static int stated(Roi roi, String property) {
    String id = Objects.requireNonNullElse(roi.getProperty(property), "");
    return id.matches("\\d{1,10}") && Long.parseLong(id) <= Integer.MAX_VALUE
        ? Integer.parseInt(id)
        : 0;
  }

  private static String statedName(Roi roi) {
    return Objects.requireNonNullElse(roi.getProperty("name"), stem(roi));
  }

  /** The name without its running number: "cell" for "cell-2", and nothing for an automatic one. */
  private static String stem(Roi roi) {
    String name = nameOf(roi).strip();
    return AUTOMATIC_NAME.matcher(name).matches()
        ? ""
        : name.replaceFirst("(?<=[^-_ .\\d])[-_ .]*\\d[-_ .\\d]*$", "")
            .replaceFirst("^(\\d+)-\\d+$", "$1");
  }

  /** The name with its first number: "class 2" for "class 2-1". */
  private static String numberedStem(Roi roi) {
    return nameOf(roi).strip().replaceFirst("(?<=\\d)[-_ .][-_ .\\d]*$", "");
  }

  private static int color(Roi roi) {
    Color color = roi.getStrokeColor() != null ? roi.getStrokeColor() : roi.getFillColor();
    return Argb.rgb(Objects.requireNonNullElse(color, Color.YELLOW).getRGB());
  }
}
