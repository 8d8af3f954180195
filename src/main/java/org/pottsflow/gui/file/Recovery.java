package org.pottsflow.gui.file;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pottsflow.gui.dialog.Messages;
import org.pottsflow.gui.document.Workspace;
import org.pottsflow.image.InputException;
import org.pottsflow.io.project.Project;
import org.pottsflow.io.project.ProjectFiles;

/** Offers to restore the work of windows that were killed or crashed. */
public final class Recovery {
  private static final String FAILURE = "Cannot recover the unsaved work";

  /** A crashed window's work: what it is about, and the project that it belongs to, if any. */
  private record Found(RecoverySlot slot, String description, @Nullable Path origin) {}

  private final Workspace workspace;
  private final Opener opener;
  private final Autosave autosave;
  private final Path userFolder;

  public Recovery(Workspace workspace, Opener opener, Autosave autosave, Path userFolder) {
    this.workspace = workspace;
    this.opener = opener;
    this.autosave = autosave;
    this.userFolder = userFolder;
  }

  /** Asks about the newest lost work. Runs {@code otherwise} unless the user wants some back. */
  public void offer(Runnable otherwise) {
    workspace
        .tasks()
        .run(
            "",
            this::find,
            found -> found.ifPresentOrElse(work -> ask(work, otherwise), otherwise),
            failure -> {
              workspace.messages().error(FAILURE, failure);
              otherwise.run();
            });
  }

  private Optional<Found> find() throws IOException {
    Optional<RecoverySlot> claimed = RecoverySlot.claimAbandoned(userFolder);
    if (claimed.isEmpty()) {
      return Optional.empty();
    }
    RecoverySlot slot = claimed.get();
    String time =
        DateTimeFormatter.ofPattern("d MMMM 'at' HH:mm", Locale.ENGLISH)
            .withZone(ZoneId.systemDefault())
            .format(Files.getLastModifiedTime(slot.project()).toInstant());
    return Optional.of(
        new Found(slot, subjectOf(slot) + ", as it was on " + time, slot.origin().orElse(null)));
  }

  private static String subjectOf(RecoverySlot slot) {
    try {
      Project project = ProjectFiles.read(slot.project());
      Path image = project.image().path();
      return project.recipe().pages().folder()
          ? "your work on the folder " + Targets.nameOf(Objects.requireNonNull(image.getParent()))
          : "your work on " + Targets.nameOf(image);
    } catch (InputException damaged) {
      // Recovering it names the cause; and the user must be able to discard it.
      return "your work";
    }
  }

  private void ask(Found found, Runnable otherwise) {
    RecoverySlot slot = found.slot();
    workspace
        .messages()
        .ask(
            "Recover unsaved work?",
            "PottsFlow was not closed properly. It has kept " + found.description() + ".",
            Messages.Answer.preferred("Recover", () -> recover(found)),
            Messages.Answer.other("Discard", () -> release(slot, true, () -> offer(otherwise))),
            Messages.Answer.cancel("Later", () -> release(slot, false, otherwise)));
  }

  private void recover(Found found) {
    opener.openProject(
        found.slot().project(),
        (opened, relinked) -> {
          autosave.adopt(found.slot());
          opener.show(opened, found.origin(), true);
        },
        () -> release(found.slot(), false, () -> {}));
  }

  private void release(RecoverySlot slot, boolean discard, Runnable next) {
    workspace.inBackground(
        "",
        FAILURE,
        () -> {
          if (discard) {
            slot.discard();
          }
          slot.close();
          return next;
        },
        Runnable::run);
  }
}
