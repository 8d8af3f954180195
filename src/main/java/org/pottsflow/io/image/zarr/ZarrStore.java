package org.pottsflow.io.image.zarr;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.pottsflow.image.InputException;
import org.pottsflow.io.CountingOrder;
import org.pottsflow.io.Json;
import org.pottsflow.io.UserFiles;
import org.pottsflow.io.image.decode.Decoder;
import org.pottsflow.io.image.decode.ReadErrors;

/**
 * A folder in the Zarr format: an image, a plate, a well, or the images that bioformats2raw wrote.
 */
public final class ZarrStore {
  private static final int MOST_IMAGES = 1 << 17;

  private final ZarrNode root;

  public ZarrStore(Path folder) {
    root = ZarrNode.at(folder);
  }

  public static boolean isAt(Path folder) {
    return ZarrNode.isAt(folder);
  }

  /**
   * Whether a folder is one image, and no group of several. One that is damaged counts, so that it
   * fails by name.
   */
  public static boolean isImage(Path folder) {
    try {
      return isAt(folder) && ZarrNode.at(folder).isImage();
    } catch (InputException damaged) {
      return true;
    }
  }

  /** The paths of its images. The store's own is empty. */
  public List<String> images() {
    List<String> paths = ZarrNode.checked(this::list);
    if (paths.isEmpty()) {
      throw new InputException("this Zarr group holds no image");
    }
    return paths;
  }

  private List<String> list() {
    if (root.isImage()) {
      return List.of("");
    }
    if (root.ome().has("plate")) {
      List<String> all = new ArrayList<>();
      for (String well : paths(Json.object(root.ome(), "plate"), "wells")) {
        fields(root.child(well)).forEach(field -> all.add(well + "/" + field));
        if (all.size() > MOST_IMAGES) {
          throw ReadErrors.tooLarge("its plate has more than " + MOST_IMAGES + " fields");
        }
      }
      return all;
    }
    return root.ome().has("well") ? fields(root) : members();
  }

  private static List<String> fields(ZarrNode well) {
    return paths(Json.object(well.ome(), "well"), "images");
  }

  private static List<String> paths(JsonObject owner, String list) {
    return Json.objects(owner, list).stream()
        .map(entry -> ZarrNode.member(entry, "path").getAsString())
        .toList();
  }

  /**
   * bioformats2raw numbers its images from 0, and an image's group of labels holds them by name.
   */
  private List<String> members() {
    try (Stream<Path> entries = Files.list(root.folder())) {
      return entries
          .filter(ZarrStore::isImage)
          .map(entry -> String.valueOf(entry.getFileName()))
          .sorted(CountingOrder.NAMES)
          .toList();
    } catch (IOException e) {
      throw UserFiles.unreadable(root.folder(), e);
    }
  }

  /** The decoder of one of its {@link #images}. */
  public Decoder decoder(String path) {
    return ZarrNode.checked(
        () -> {
          ZarrNode node = path.isEmpty() ? root : root.child(path);
          return new ZarrDecoder(
              node.isArray() ? Multiscale.ofArray(node) : Multiscale.of(node), 0);
        });
  }
}
