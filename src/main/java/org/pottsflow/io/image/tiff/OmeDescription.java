package org.pottsflow.io.image.tiff;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.pottsflow.image.InputException;
import org.pottsflow.image.LengthUnits;
import org.pottsflow.image.Timing;
import org.pottsflow.io.image.decode.KeyValueText;
import org.pottsflow.io.image.decode.ReadErrors;
import org.pottsflow.io.image.decode.StatedSpacing;
import org.w3c.dom.Element;

/** One image in an OME-TIFF's XML. */
final class OmeDescription {
  private final OmeFiles files;
  private final Element pixels;

  OmeDescription(OmeFiles files, Element pixels) {
    this.files = files;
    this.pixels = pixels;
  }

  String title() {
    String name = pixels.getParentNode() instanceof Element image ? image.getAttribute("Name") : "";
    return "%s (%d x %d)"
        .formatted(name, number(pixels, "SizeX", 0), number(pixels, "SizeY", 0))
        .strip();
  }

  /** The files that hold its planes, that of the first one first. */
  List<Path> files() {
    return blocks().isEmpty()
        ? List.of(files.opened())
        : blocks().stream().map(files::fileOf).distinct().toList();
  }

  /** The directory of any one of its planes. */
  TiffDirectory anyPlane() {
    List<TiffDirectory> all = files.pages(files().get(0));
    return all.get(
        Math.min(all.size() - 1, blocks().isEmpty() ? 0 : number(blocks().get(0), "IFD", 0)));
  }

  private List<Element> blocks() {
    return Xml.descendants(pixels, "TiffData");
  }

  /** SizeC counts samples, of which one page may hold several. */
  HyperstackAxes axes(int samplesPerPage) {
    String order = pixels.getAttribute("DimensionOrder");
    if (!order.matches("XY(CZT|CTZ|ZCT|ZTC|TCZ|TZC)")) {
      throw ReadErrors.damaged("its OME dimension order is '" + order + "'");
    }
    int channels = number(pixels, "SizeC", 1);
    return new HyperstackAxes(
        order.substring(2),
        channels % samplesPerPage == 0 ? channels / samplesPerPage : channels,
        number(pixels, "SizeZ", 1),
        number(pixels, "SizeT", 1));
  }

  StatedSpacing spacing() {
    return new StatedSpacing(size("X"), size("Y"), size("Z"), unit("X"));
  }

  List<String> channelNames() {
    return Xml.descendants(pixels, "Channel").stream()
        .map(channel -> channel.getAttribute("Name"))
        .toList();
  }

  /**
   * The times at which the time points began, where all are given, or else the planned interval.
   */
  Timing timing(int frames) {
    List<Element> planes =
        Xml.descendants(pixels, "Plane").stream()
            .filter(plane -> plane.hasAttribute("DeltaT"))
            .toList();
    Set<String> units =
        planes.stream().map(plane -> timeUnit(plane, "DeltaTUnit")).collect(Collectors.toSet());
    SortedMap<Integer, Double> starts = new TreeMap<>();
    planes.forEach(
        plane ->
            starts.merge(
                number(plane, "TheT", 0),
                KeyValueText.parse(plane.getAttribute("DeltaT"), Double.NaN),
                Math::min));
    Timing planned =
        Timing.every(
            KeyValueText.parse(pixels.getAttribute("TimeIncrement"), 0),
            timeUnit(pixels, "TimeIncrementUnit"));
    return units.size() == 1 && starts.size() == frames
        ? Timing.at(
                starts.values().stream().mapToDouble(start -> start).toArray(),
                units.iterator().next())
            .orElse(planned)
        : planned;
  }

  private static String timeUnit(Element element, String attribute) {
    return element.hasAttribute(attribute) ? element.getAttribute(attribute) : "s";
  }

  /** The directory of each plane, in the order of {@link HyperstackAxes#plane}. */
  List<TiffDirectory> planes(HyperstackAxes axes) {
    List<Element> blocks = blocks();
    if (axes.planes() > files().stream().mapToLong(file -> files.pages(file).size()).sum()) {
      throw missingPlanes(axes);
    }
    if (blocks.isEmpty()) {
      return files.pages(files.opened()).subList(0, axes.planes());
    }
    Map<Integer, TiffDirectory> planes = new TreeMap<>();
    for (Element block : blocks) {
      List<TiffDirectory> all = files.pages(files.fileOf(block));
      int first =
          axes.plane(
              number(block, "FirstC", 0), number(block, "FirstZ", 0), number(block, "FirstT", 0));
      int page = number(block, "IFD", 0);
      int count = number(block, "PlaneCount", block.hasAttribute("IFD") ? 1 : all.size());
      for (int i = 0;
          i < count && first >= 0 && i < axes.planes() - first && i < all.size() - page;
          i++) {
        planes.put(first + i, all.get(page + i));
      }
    }
    if (planes.size() < axes.planes()) {
      throw missingPlanes(axes);
    }
    return List.copyOf(planes.values());
  }

  private double size(String axis) {
    return KeyValueText.parse(pixels.getAttribute("PhysicalSize" + axis), Double.NaN)
        * LengthUnits.ratio(unit(axis), unit("X"));
  }

  private String unit(String axis) {
    String unit = pixels.getAttribute("PhysicalSize" + axis + "Unit");
    return unit.isEmpty() ? "µm" : unit;
  }

  private static int number(Element element, String attribute, int fallback) {
    int number = (int) KeyValueText.parse(element.getAttribute(attribute), fallback);
    if (number < 0) {
      throw ReadErrors.damaged("its OME " + attribute + " is " + number);
    }
    return number;
  }

  private static InputException missingPlanes(HyperstackAxes axes) {
    return ReadErrors.damaged(
        "some of the " + axes.planes() + " planes that it describes are missing");
  }
}
