package org.pottsflow.gui.document;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.List;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import org.jspecify.annotations.Nullable;
import org.pottsflow.batch.Folder;
import org.pottsflow.gui.dialog.Messages;
import org.pottsflow.gui.task.LatestTask;
import org.pottsflow.gui.task.Tasks;
import org.pottsflow.image.Box;
import org.pottsflow.image.InputException;
import org.pottsflow.io.image.ImageLink;
import org.pottsflow.io.image.ImageSource;
import org.pottsflow.io.image.Selection;

/**
 * Moves the document through the time points of a series and the images of a folder. It reads only
 * the one that was asked for last.
 */
public final class Navigator {
  /** A file, a time point from 0, and for a large file a region. */
  public record Place(Path file, int frame, @Nullable Box region) {
    static Place of(ImageLink link) {
      return new Place(link.path(), link.choice().frame(), link.choice().region());
    }
  }

  private final Document document;
  private final TouchUps touchUps;
  private final Messages messages;
  private final StringProperty notice;
  private final LatestTask reading = new LatestTask();
  private final ObjectProperty<List<Path>> files = new SimpleObjectProperty<>(List.of());
  private final ObjectProperty<Place> place = new SimpleObjectProperty<>();
  private final BooleanProperty gesturing = new SimpleBooleanProperty();
  private int openings;
  private Selection selection = Selection.USUAL;

  Navigator(
      Document document, TouchUps touchUps, Tasks tasks, Messages messages, StringProperty notice) {
    this.document = document;
    this.touchUps = touchUps;
    this.messages = messages;
    this.notice = notice;
    document.onEditElsewhere(link -> read(Place.of(link)));
    document.whenOpened(
        () -> {
          int own = ++openings;
          ImageLink link = document.get().image().link();
          place.set(Place.of(link));
          selection = document.get().pages().with(document.get().page()).selection();
          files.set(List.of());
          if (document.get().pages().folder()) {
            tasks.run(
                "",
                () -> Folder.ofImages(requireNonNull(link.path().getParent())).files(),
                listed -> files.set(own == openings ? listed : files.get()),
                failure -> messages.error("Cannot list the folder", failure));
          }
        });
  }

  /** The images of the document's folder; none if it is on a single file. */
  public ObservableValue<List<Path>> files() {
    return files;
  }

  /**
   * What is on view, or is being read. After an image that cannot be read, it is that image, so
   * that the next step passes it.
   */
  public ObservableValue<Place> place() {
    return place;
  }

  /** How the document reads its files. */
  public Selection selection() {
    return selection;
  }

  /** Whether a mouse button is down on a slide. */
  public BooleanProperty gesturing() {
    return gesturing;
  }

  public void showFile(Path file) {
    if (!file.equals(place.get().file)) {
      show(new Place(file, 0, null));
    }
  }

  public void stepFile(int step) {
    int index = files.get().indexOf(place.get().file) + step;
    if (index >= 0 && index < files.get().size()) {
      showFile(files.get().get(index));
    }
  }

  /** Goes to a time point of the file on view, or to the nearest one that exists. */
  public void showFrame(int frame) {
    OpenImage image = document.get().image();
    Place wanted =
        new Place(
            image.link().path(), Math.max(0, Math.min(image.frames() - 1, frame)), image.region());
    if (!wanted.equals(place.get())) {
      show(wanted);
    }
  }

  /** Goes to another region of the large file on view. */
  public void showRegion(Box region) {
    OpenImage image = document.get().image();
    Place wanted = new Place(image.link().path(), image.frame(), region);
    if (!wanted.equals(place.get())) {
      show(wanted);
    }
  }

  private void show(Place wanted) {
    if (document.get().costs().source().readsImage()) {
      read(wanted);
    } else {
      notice.set("The file of costs fits this image alone; choose another method to go on");
    }
  }

  private void read(Place wanted) {
    Content content = document.get();
    int own = openings;
    Selection chosen = selection;
    place.set(wanted);
    reading.<Runnable>submit(
        () -> {
          try {
            OpenImage image = read(wanted, chosen, content);
            // A touch-up that is still being decided belongs to the image on view.
            return () -> touchUps.whenIdle(() -> turnTo(image, own));
          } catch (InputException | OutOfMemoryError failure) {
            return () -> messages.error("Cannot open " + wanted.file.getFileName(), failure);
          }
        },
        outcome -> {
          if (own == openings) {
            outcome.run();
          }
        });
  }

  private void turnTo(OpenImage image, int opening) {
    if (gesturing.get() && image.region() != null) {
      // The frame does not move from under a stroke.
      place.set(Place.of(document.get().image().link()));
    } else if (opening == openings) {
      document.turnTo(image);
    }
  }

  private static OpenImage read(Place wanted, Selection selection, Content content) {
    ImageSource file =
        wanted.file.equals(content.image().link().path())
            ? content.image().source()
            : ImageSource.openLike(selection, wanted.file, null);
    OpenImage image =
        OpenImage.read(
            file.with(file.choice().withFrame(wanted.frame).withRegion(wanted.region)),
            content.recipe(),
            wanted.region == null ? null : content.image().slide());
    if (content
        .pages()
        .of(wanted.file)
        .anyMatch(page -> !page.link().fingerprint().equals(image.link().fingerprint()))) {
      throw new InputException(
          wanted.file
              + ": it has changed since it was painted on; save the project, and open it again to relink the image");
    }
    return image;
  }
}
