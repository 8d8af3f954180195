package org.pottsflow.gui.browse;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Optional;
import java.util.Set;
import javafx.beans.binding.Bindings;
import javafx.beans.value.ObservableValue;
import javafx.collections.FXCollections;
import javafx.collections.ObservableMap;
import javafx.scene.image.WritableImage;
import org.pottsflow.gui.dialog.Pictures;
import org.pottsflow.gui.task.Tasks;
import org.pottsflow.image.Image;
import org.pottsflow.image.Plane;
import org.pottsflow.io.image.ImageSource;
import org.pottsflow.io.image.Selection;
import org.pottsflow.render.Display;
import org.pottsflow.render.Section;

/**
 * Small pictures of image files, made one at a time in the background. Use it on the JavaFX thread.
 */
final class Thumbnails {
  static final int WIDTH = 72;
  static final int HEIGHT = 48;

  private static final int KEPT = 1000;

  /** A larger image would take the solver's time and memory. */
  private static final long MOST_SAMPLES = 40_000_000;

  private final Tasks queue = new Tasks();
  private final Set<Path> asked = new HashSet<>();
  private final ObservableMap<Path, WritableImage> made =
      FXCollections.observableMap(new LinkedHashMap<>());
  private final Deque<Path> waiting = new ArrayDeque<>();
  private boolean busy;
  private Selection selection = Selection.USUAL;

  /** The picture, which is null until it is made, and for a file that cannot be read. */
  ObservableValue<WritableImage> of(Path file) {
    if (asked.add(file)) {
      waiting.push(file);
      makeNext();
    }
    return Bindings.valueAt(made, file);
  }

  /** Starts afresh, with files that are read this way. */
  void clear(Selection chosen) {
    selection = chosen;
    waiting.clear();
    asked.clear();
    made.clear();
  }

  /** The last one asked for comes first, as it is the likeliest to be on view. */
  private void makeNext() {
    if (busy || waiting.isEmpty()) {
      return;
    }
    busy = true;
    Path file = waiting.pop();
    Runnable next =
        () -> {
          busy = false;
          makeNext();
        };
    Selection chosen = selection;
    queue.run(
        "",
        () -> render(file, chosen),
        picture -> {
          picture.ifPresent(done -> keep(file, done));
          next.run();
        },
        unreadable -> next.run());
  }

  private void keep(Path file, WritableImage picture) {
    made.put(file, picture);
    if (made.size() > KEPT) {
      Path oldest = made.keySet().iterator().next();
      made.remove(oldest);
      asked.remove(oldest);
    }
  }

  /** Whether an image may be read in passing. */
  static boolean isSmall(ImageSource source) {
    return source.grid().voxels() * source.header().channels() <= MOST_SAMPLES;
  }

  private static Optional<WritableImage> render(Path file, Selection selection) {
    ImageSource source = ImageSource.openLike(selection, file, null);
    if (!isSmall(source)) {
      return Optional.empty();
    }
    Image image = source.read();
    return Optional.of(
        Pictures.of(
            image,
            Section.of(image, Plane.XY).fitted(image.grid().depth() / 2, WIDTH, HEIGHT),
            Display.stretched(image)));
  }
}
