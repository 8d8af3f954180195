package org.pottsflow.gui;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.pottsflow.gui.dialog.FileDialogs;

/** File choosers that give the answers queued by a test, and are cancelled when there are none. */
public final class ScriptedDialogs implements FileDialogs {
  private final Queue<Path> answers = new ConcurrentLinkedQueue<>();

  public void willChoose(Path file) {
    answers.add(file);
  }

  @Override
  public Optional<Path> open(String title, List<FileType> types) {
    return Optional.ofNullable(answers.poll());
  }

  @Override
  public Optional<Path> save(String title, Path suggestion, List<FileType> types) {
    return Optional.ofNullable(answers.poll());
  }

  @Override
  public Optional<Path> folder(String title, Path start) {
    return Optional.ofNullable(answers.poll());
  }
}
