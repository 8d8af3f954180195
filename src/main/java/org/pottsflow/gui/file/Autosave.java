package org.pottsflow.gui.file;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import javafx.animation.PauseTransition;
import javafx.util.Duration;
import org.jspecify.annotations.Nullable;
import org.pottsflow.gui.document.Document;
import org.pottsflow.gui.document.Workspace;
import org.pottsflow.gui.task.Tasks;

/** Keeps unsaved work in a {@link RecoverySlot}, at most 0.7 s after each edit. */
public final class Autosave {
  private static final Duration DELAY = Duration.millis(700);

  private final Workspace workspace;
  private final Path userFolder;
  // A queue of its own, so that a long export cannot hold an autosave back.
  private final Tasks queue = new Tasks();
  private final PauseTransition delay = new PauseTransition(DELAY);
  private boolean warned;
  // Only the queue's thread touches this.
  private @Nullable RecoverySlot slot;

  public Autosave(Workspace workspace, Path userFolder) {
    this.workspace = workspace;
    this.userFolder = userFolder;
    delay.setOnFinished(event -> update());
    // A running delay is not restarted, so steady painting cannot put the autosave off.
    workspace.document().content().subscribe((before, now) -> delay.play());
    workspace.document().isModified().subscribe((before, now) -> delay.play());
    workspace.solving().answer().subscribe((before, now) -> delay.play());
  }

  /** Deletes the autosaved work, because the window is closing with the user's consent. */
  public void finish(Runnable next) {
    delay.stop();
    queue.run("", () -> replaceSlot(null), done -> next.run(), failure -> next.run());
  }

  /** Goes on in the slot whose work was just recovered, so that there is always a copy. */
  void adopt(RecoverySlot recovered) {
    inQueue(() -> replaceSlot(recovered));
  }

  private void update() {
    Document document = workspace.document();
    OpenedDocument snapshot = OpenedDocument.in(workspace);
    Path origin = document.projectFile().getValue();
    inQueue(document.isModified().get() ? () -> write(snapshot, origin) : () -> replaceSlot(null));
  }

  private void inQueue(Callable<Boolean> work) {
    queue.run(
        "",
        work,
        done -> {},
        failure -> {
          if (!warned) {
            warned = true;
            workspace.messages().error("Autosave is not working. Save your work often.", failure);
          }
        });
  }

  private boolean write(OpenedDocument snapshot, @Nullable Path origin) throws IOException {
    if (slot == null) {
      slot = RecoverySlot.create(userFolder);
    }
    slot.setOrigin(origin);
    snapshot.writeProject(slot.project());
    return true;
  }

  private boolean replaceSlot(@Nullable RecoverySlot next) throws IOException {
    RecoverySlot old = slot;
    slot = next;
    if (old != null) {
      old.discard();
    }
    return true;
  }
}
