package org.pottsflow.gui.dialog;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import javafx.stage.DirectoryChooser;
import javafx.stage.FileChooser;
import javafx.stage.Stage;
import org.jspecify.annotations.Nullable;

/** File choosers that start in the folder last used. */
public final class SystemFileDialogs implements FileDialogs {
  private final Stage owner;
  private @Nullable Path folder;

  public SystemFileDialogs(Stage owner) {
    this.owner = owner;
  }

  @Override
  public Optional<Path> open(String title, List<FileType> types) {
    return ask(chooser(title, types, folder)::showOpenDialog);
  }

  @Override
  public Optional<Path> save(String title, Path suggestion, List<FileType> types) {
    Path start = suggestion.getParent() == null ? folder : suggestion.getParent();
    FileChooser chooser = chooser(title, types, start);
    chooser.setInitialFileName(suggestion.getFileName().toString());
    int usual = Math.max(0, Extensions.typeOf(suggestion, types));
    chooser.setSelectedExtensionFilter(chooser.getExtensionFilters().get(usual));
    Optional<Path> chosen = ask(chooser::showSaveDialog);
    if (chosen.isEmpty()) {
      return chosen;
    }
    int selected = chooser.getExtensionFilters().indexOf(chooser.getSelectedExtensionFilter());
    Path completed =
        Extensions.completed(chosen.get(), types, types.get(selected < 0 ? usual : selected));
    // The chooser has not asked about replacing a file of another name.
    return !completed.equals(chosen.get()) && Files.exists(completed)
        ? save(title, completed, types)
        : Optional.of(completed);
  }

  @Override
  public Optional<Path> folder(String title, @Nullable Path start) {
    Path first = start == null ? folder : start;
    DirectoryChooser chooser = new DirectoryChooser();
    chooser.setTitle(title);
    // With no folder, GTK starts among the recent files, where it accepts none.
    chooser.setInitialDirectory(
        existing(first == null ? Path.of(System.getProperty("user.home")) : first));
    return ask(chooser::showDialog);
  }

  private Optional<Path> ask(Function<Stage, @Nullable File> chooser) {
    Runnable restore = Maximized.restorer(owner);
    Optional<Path> path = Optional.ofNullable(chooser.apply(owner)).map(File::toPath);
    restore.run();
    path.ifPresent(chosen -> folder = chosen.getParent());
    return path;
  }

  private static FileChooser chooser(String title, List<FileType> types, @Nullable Path start) {
    FileChooser chooser = new FileChooser();
    chooser.setTitle(title);
    chooser.setInitialDirectory(existing(start));
    for (FileType type : types) {
      // GTK's patterns are case-sensitive, and cameras write "JPG".
      List<String> patterns =
          type.extensions().stream()
              .flatMap(end -> Stream.of("*." + end, "*." + end.toUpperCase(Locale.ROOT)))
              .toList();
      chooser
          .getExtensionFilters()
          .add(
              new FileChooser.ExtensionFilter(
                  type.description(), patterns.isEmpty() ? List.of("*") : patterns));
    }
    return chooser;
  }

  private static @Nullable File existing(@Nullable Path folder) {
    return folder != null && Files.isDirectory(folder) ? folder.toFile() : null;
  }
}
