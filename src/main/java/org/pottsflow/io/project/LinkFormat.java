package org.pottsflow.io.project;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.pottsflow.image.Box;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Spacing;
import org.pottsflow.io.image.Fingerprint;
import org.pottsflow.io.image.ImageChoice;
import org.pottsflow.io.image.ImageFiles;
import org.pottsflow.io.image.ImageLink;
import org.pottsflow.io.image.Selection;

/** Links as one project file stores them: relative to its folder, with forward slashes. */
final class LinkFormat {
  private final Path givenFolder;
  private final Path realFolder;

  /** Whether the project is from before some files got other axes. */
  private final boolean formerAxes;

  private final Map<List<Object>, Selection> former = new HashMap<>();

  LinkFormat(Path project, int version) throws IOException {
    formerAxes = version <= 7;
    Path file = project.toAbsolutePath();
    givenFolder = folderOf(file);
    realFolder = Files.exists(file) ? folderOf(file.toRealPath()) : givenFolder.toRealPath();
  }

  JsonObject encode(ImageLink link) {
    JsonObject json = new JsonObject();
    json.addProperty(
        "path",
        relative(link.path()).toString().replace(givenFolder.getFileSystem().getSeparator(), "/"));
    json.addProperty("frame", link.choice().frame());
    Selection selection = link.choice().selection();
    if (selection.series() > 0) {
      json.addProperty("series", selection.series());
    }
    if (selection.level() > 0) {
      json.addProperty("level", selection.level());
    }
    if (!selection.axes().isEmpty()) {
      json.addProperty("axes", selection.axes());
    }
    Spacing spacing = link.choice().spacing();
    if (spacing != null) {
      JsonObject sizes = new JsonObject();
      IntStream.range(0, 3)
          .forEach(axis -> sizes.addProperty("xyz".substring(axis, axis + 1), spacing.along(axis)));
      sizes.addProperty("unit", spacing.unit());
      json.add("spacing", sizes);
    }
    Box region = link.choice().region();
    if (region != null) {
      json.add("region", encode(region));
    }
    json.addProperty("sha256", link.fingerprint().sha256());
    return json;
  }

  ImageLink decode(JsonFields json) {
    ImageLink link = find(json);
    Selection stored = link.choice().selection();
    return formerAxes
        ? link.withChoice(
            link.choice()
                .withSelection(
                    former.computeIfAbsent(
                        List.of(link.path(), stored),
                        key -> ImageFiles.asFormerly(link.path(), stored))))
        : link;
  }

  private ImageLink find(JsonFields json) {
    ImageLink link =
        new ImageLink(
            resolve(json.text("path")), choice(json), new Fingerprint(json.text("sha256")));
    Path name = link.path().getFileName();
    if (name == null || Files.exists(link.path())) {
      return link;
    }
    // Files sent by mail end up side by side, whatever folders they came from.
    ImageLink beside = link.withPath(realFolder.resolve(name));
    boolean same = Files.isReadable(beside.path()) && beside.status() == ImageLink.Status.INTACT;
    return same ? beside : link;
  }

  private static ImageChoice choice(JsonFields json) {
    ImageChoice choice =
        new ImageChoice(
            new Selection(
                json.json().has("series") ? json.integer("series") : 0,
                json.json().has("level") ? json.integer("level") : 0,
                json.json().has("axes") ? json.text("axes") : ""),
            json.integer("frame"),
            null,
            json.json().has("region") ? box(json.object("region")) : null);
    if (!json.json().has("spacing")) {
      return choice;
    }
    JsonFields sizes = json.object("spacing");
    return choice.withSpacing(
        new Spacing(sizes.number("x"), sizes.number("y"), sizes.number("z"), sizes.text("unit")));
  }

  static JsonObject encode(Box box) {
    JsonObject json = new JsonObject();
    json.addProperty("x", box.x());
    json.addProperty("y", box.y());
    json.addProperty("z", box.z());
    json.addProperty("width", box.width());
    json.addProperty("height", box.height());
    json.addProperty("depth", box.depth());
    return json;
  }

  static Box box(JsonFields box) {
    return new Box(
        box.integer("x"),
        box.integer("y"),
        box.integer("z"),
        box.integer("width"),
        box.integer("height"),
        box.integer("depth"));
  }

  private Path resolve(String stored) {
    try {
      return realFolder.resolve(stored).normalize();
    } catch (InvalidPathException e) {
      throw new InputException("it links to a file whose name this system cannot spell", e);
    }
  }

  /**
   * The path as the user sees it, which keeps working when a folder with symbolic links moves; or
   * the path between the real folders, where ".." through such a link would lead elsewhere.
   */
  private Path relative(Path file) {
    Path asSeen = relativize(givenFolder, file);
    try {
      Path real = folderOf(file).toRealPath().resolve(file.getFileName());
      Path reached = realFolder.resolve(asSeen).normalize();
      boolean leadsThere = Files.exists(reached) && Files.isSameFile(reached, real);
      Path direct = relativize(realFolder, real);
      return leadsThere && !asSeen.startsWith("..") ? asSeen : direct;
    } catch (IOException fileIsGone) {
      return relativize(realFolder, file);
    }
  }

  /** On Windows, no relative path leads to another drive. */
  private static Path relativize(Path folder, Path file) {
    return Objects.equals(folder.getRoot(), file.getRoot())
        ? folder.normalize().relativize(file.normalize())
        : file;
  }

  private static Path folderOf(Path file) {
    return Objects.requireNonNullElse(file.getParent(), file);
  }
}
