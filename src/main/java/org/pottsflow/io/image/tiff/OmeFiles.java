package org.pottsflow.io.image.tiff;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.pottsflow.image.Heap;
import org.pottsflow.image.InputException;
import org.pottsflow.io.image.decode.Confined;
import org.pottsflow.io.image.decode.FileBytes;
import org.pottsflow.io.image.decode.ReadErrors;
import org.w3c.dom.Element;

/** The XML of an OME-TIFF, and the files beside it that the XML names. */
final class OmeFiles {
  private static final Pattern ROOT = Pattern.compile("<(\\w+:)?OME[\\s>]");
  private static final int MAX_XML_BYTES = 1 << 27;

  private final Path opened;
  private final Element root;

  /** The UUID of the opened file, whose name may have changed since it was written. */
  private final String own;

  private final Map<Path, List<TiffDirectory>> pages = new HashMap<>();
  private final Map<String, Path> named = new HashMap<>();
  private final List<Path> companions = new ArrayList<>();

  OmeFiles(FileBytes file, String description) throws IOException {
    opened = file.path();
    Element stated = Xml.parse(description);
    Optional<Element> pointer = Xml.descendants(stated, "BinaryOnly").stream().findFirst();
    pointer.ifPresent(element -> companions.add(beside(element.getAttribute("MetadataFile"))));
    root = companions.isEmpty() ? stated : FileBytes.open(companions.get(0), OmeFiles::companion);
    Set<String> listed =
        Xml.descendants(root, "UUID").stream()
            .map(uuid -> uuid.getTextContent().strip())
            .collect(Collectors.toSet());
    own =
        stated.hasAttribute("UUID") || listed.size() != 1
            ? stated.getAttribute("UUID")
            : listed.iterator().next();
    pages.put(opened, TiffDirectory.all(file));
  }

  static boolean matches(String description) {
    return description.stripLeading().startsWith("<") && ROOT.matcher(description).find();
  }

  /** The XML is a file of its own, or the description of another TIFF. */
  private static Element companion(FileBytes file) throws IOException {
    if (file.start(2).matches("II|MM")) {
      return Xml.parse(TiffDirectory.first(file, 0).text(TiffTag.DESCRIPTION));
    }
    if (file.size() > MAX_XML_BYTES) {
      throw new InputException("the file is too large: OME-XML may have 128 MB");
    }
    Heap.require(30 * file.size(), "reading its XML");
    return Xml.parse(new String(file.read(0, file.size()).array(), UTF_8));
  }

  Path opened() {
    return opened;
  }

  /** The file with the XML, if that is another one. */
  List<Path> companions() {
    return companions;
  }

  List<OmeDescription> images() {
    List<OmeDescription> images =
        Xml.descendants(root, "Pixels").stream()
            .map(pixels -> new OmeDescription(this, pixels))
            .toList();
    if (images.isEmpty()) {
      throw ReadErrors.damaged("its OME-XML describes no image");
    }
    return images;
  }

  /**
   * Those with planes in the opened file. Micro-Manager gives each position a file, and each file
   * the XML of all.
   */
  List<OmeDescription> imagesHere() {
    List<OmeDescription> here =
        images().stream().filter(image -> image.files().contains(opened)).toList();
    if (here.isEmpty()) {
      throw ReadErrors.damaged("its OME-XML describes only the images of other files");
    }
    return here;
  }

  /** The file with the planes of a TiffData element. */
  Path fileOf(Element block) {
    return Xml.descendants(block, "UUID").stream()
        .findFirst()
        .filter(uuid -> own.isEmpty() || !uuid.getTextContent().strip().equals(own))
        .map(uuid -> named.computeIfAbsent(uuid.getAttribute("FileName"), this::beside))
        .orElse(opened);
  }

  List<TiffDirectory> pages(Path file) {
    return pages.computeIfAbsent(file, other -> FileBytes.open(other, TiffDirectory::all));
  }

  private Path beside(String name) {
    if (name.isEmpty()) {
      throw ReadErrors.damaged("its OME-XML refers to another file, and does not name it");
    }
    // Only to check it: messages keep the folder as the user gave it.
    Confined.resolve(requireNonNull(opened.toAbsolutePath().getParent()), name, opened);
    return opened.resolveSibling(name);
  }
}
