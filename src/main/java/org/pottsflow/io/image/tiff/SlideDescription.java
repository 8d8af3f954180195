package org.pottsflow.io.image.tiff;

import java.io.IOException;
import java.util.Optional;
import java.util.regex.Pattern;
import org.pottsflow.io.image.decode.StatedSpacing;
import org.w3c.dom.Element;

/** What the slide scanners of Aperio and Akoya say in a page's description. */
record SlideDescription(String text) {
  private static final Pattern MICRONS = Pattern.compile("\\|\\s*MPP\\s*=\\s*(\\d*[.,]?\\d+)");

  static SlideDescription of(TiffDirectory page) throws IOException {
    return new SlideDescription(page.text(TiffTag.DESCRIPTION));
  }

  boolean isAperio() {
    return text.startsWith("Aperio");
  }

  /** QPTIFF has a page for each channel. */
  boolean isQptiff() {
    return text.stripLeading().startsWith("<")
        && text.contains("<PerkinElmer-QPI-ImageDescription");
  }

  /** Whether the page shows the specimen, and is no thumbnail, label or photograph of the glass. */
  boolean showsSpecimen(TiffDirectory page) throws IOException {
    return isQptiff()
        ? element("ImageType").endsWith("Resolution")
        : page.index() == 0 || page.has(TiffTag.TILE_OFFSETS);
  }

  String channelName() throws IOException {
    return element("Biomarker").isEmpty() ? element("Name") : element("Biomarker");
  }

  Optional<StatedSpacing> spacing() {
    return MICRONS
        .matcher(text)
        .results()
        .findFirst()
        .map(found -> Double.parseDouble(found.group(1).replace(',', '.')))
        .map(size -> new StatedSpacing(size, size, Double.NaN, "µm"));
  }

  /** The text of one of the root's own elements. */
  private String element(String name) throws IOException {
    Element root = Xml.parse(text);
    return Xml.descendants(root, name).stream()
        .filter(element -> root.equals(element.getParentNode()))
        .map(element -> element.getTextContent().strip())
        .findFirst()
        .orElse("");
  }
}
