package org.pottsflow.gui.browse;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import javafx.application.Platform;
import org.pottsflow.batch.Folder;
import org.pottsflow.batch.FolderRun;
import org.pottsflow.gui.dialog.Messages;
import org.pottsflow.gui.dialog.ProgressDialog;
import org.pottsflow.image.Heap;
import org.pottsflow.notice.Notice;

/** Shows a folder run in a dialog, and keeps its warnings and failures. */
final class BatchProgress implements FolderRun.Host {
  private final Folder images;
  private final ProgressDialog dialog;
  private final List<Notice> failures = new ArrayList<>();
  private final List<Notice> warnings = new ArrayList<>();

  /** A solve reports faster than the window draws, so only the newest report is queued. */
  private final AtomicReference<Runnable> newest = new AtomicReference<>();

  private Path image;
  private int index;
  private int count = 1;

  BatchProgress(Folder images, ProgressDialog dialog) {
    this.images = images;
    this.dialog = dialog;
    image = images.path();
  }

  /** The failures, then the warnings. Each names its image by the path within the folder. */
  List<Notice> notes() {
    return Stream.concat(failures.stream(), warnings.stream()).toList();
  }

  @Override
  public void begins(Path image, int index, int count) {
    this.image = image;
    this.index = index;
    this.count = count;
    progress(0, "");
  }

  @Override
  public void progress(double share, String step) {
    double done = (index + share) / count;
    String text =
        (count > 1 ? "Image " + (index + 1) + " of " + count + ": " : "")
            + name()
            + (step.isEmpty() ? "" : ", " + step);
    if (newest.getAndSet(() -> dialog.show(done, text)) == null) {
      Platform.runLater(() -> requireNonNull(newest.getAndSet(null)).run());
    }
  }

  /** The heading of the results says how many images the tables cover. */
  @Override
  public void warn(Notice warning) {
    if (!warning.subject().isEmpty()) {
      warnings.add(warning.about(image).withSubject(name()));
    }
  }

  @Override
  public void failed(Path failed, Throwable failure) {
    failures.add(Messages.noticeOf(failure).about(failed).withSubject(name()));
  }

  @Override
  public boolean isCancelled() {
    return dialog.isCancelled();
  }

  /** The window keeps its own image and solver meanwhile. */
  @Override
  public long tileMemory() {
    return Heap.usable() / 2;
  }

  private String name() {
    return images.relative(image).toString();
  }
}
