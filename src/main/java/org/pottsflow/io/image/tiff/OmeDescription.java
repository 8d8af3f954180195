package org.pottsflow.io.image.tiff;

import java.io.IOException;
import java.io.StringReader;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.pottsflow.image.InputException;
import org.pottsflow.image.LengthUnits;
import org.pottsflow.image.Timing;
import org.pottsflow.io.image.decode.KeyValueText;
import org.pottsflow.io.image.decode.ReadErrors;
import org.pottsflow.io.image.decode.StatedSpacing;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** The first image of an OME-TIFF's XML. */
final class OmeDescription {
  private static final Pattern ROOT = Pattern.compile("<(\\w+:)?OME[\\s>]");

  private final Element root;
  private final Element pixels;

  OmeDescription(String xml) throws IOException {
    root = parse(xml.strip());
    List<Element> images = children(root, "Pixels");
    if (images.isEmpty()) {
      throw severalFiles();
    }
    pixels = images.get(0);
  }

  static boolean matches(String description) {
    return description.stripLeading().startsWith("<") && ROOT.matcher(description).find();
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
    return children(pixels, "Channel").stream()
        .map(channel -> channel.getAttribute("Name"))
        .toList();
  }

  /**
   * The times at which the time points began, where all are given, or else the planned interval.
   */
  Timing timing(int frames) {
    List<Element> planes =
        children(pixels, "Plane").stream().filter(plane -> plane.hasAttribute("DeltaT")).toList();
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
  List<TiffDirectory> planes(HyperstackAxes axes, List<TiffDirectory> all) {
    List<Element> blocks = children(pixels, "TiffData");
    requireOneFile(blocks);
    if (axes.planes() > all.size()) {
      throw missingPlanes(axes);
    }
    if (blocks.isEmpty()) {
      return all.subList(0, axes.planes());
    }
    Map<Integer, TiffDirectory> planes = new TreeMap<>();
    for (Element block : blocks) {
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

  private void requireOneFile(List<Element> blocks) {
    Set<String> files = new HashSet<>(Set.of(root.getAttribute("UUID")));
    for (Element block : blocks) {
      children(block, "UUID").forEach(uuid -> files.add(uuid.getTextContent().strip()));
    }
    files.remove("");
    if (files.size() > 1) {
      throw severalFiles();
    }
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

  private static List<Element> children(Element parent, String name) {
    NodeList nodes = parent.getElementsByTagNameNS("*", name);
    return IntStream.range(0, nodes.getLength()).mapToObj(i -> (Element) nodes.item(i)).toList();
  }

  /** Without a document type there are no entities, so the XML cannot reach other files. */
  private static Element parse(String xml) throws IOException {
    try {
      DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultNSInstance();
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      factory.setAttribute("jdk.xml.maxElementDepth", "100");
      DocumentBuilder builder = factory.newDocumentBuilder();
      builder.setErrorHandler(new DefaultHandler());
      return builder.parse(new InputSource(new StringReader(xml))).getDocumentElement();
    } catch (SAXException e) {
      throw ReadErrors.damaged("its OME-XML is not valid, or declares a document type");
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException(e);
    }
  }

  private static InputException missingPlanes(HyperstackAxes axes) {
    return ReadErrors.damaged(
        "some of the " + axes.planes() + " planes that it describes are missing");
  }

  private static InputException severalFiles() {
    return ReadErrors.unsupported(
        "an OME-TIFF that is spread over several files", "save it as one file");
  }
}
