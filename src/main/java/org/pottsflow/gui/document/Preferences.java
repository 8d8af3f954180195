package org.pottsflow.gui.document;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Properties;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import org.pottsflow.gui.task.Tasks;
import org.pottsflow.io.AtomicFile;

/**
 * The theme and the recent files. Each change is made to the file as it is then, so that several
 * windows keep each other's changes.
 */
public final class Preferences {
  private static final int RECENT_COUNT = 10;
  private static final Logger LOG = Logger.getLogger(Preferences.class.getName());

  private final Path file;
  private final Tasks tasks;
  private final BooleanProperty dark = new SimpleBooleanProperty();
  private final ObjectProperty<List<Path>> recent = new SimpleObjectProperty<>(List.of());

  public Preferences(Path stateFolder, Tasks tasks) {
    this.file = stateFolder.resolve("window.properties");
    this.tasks = tasks;
    Properties stored = read();
    dark.set(Boolean.parseBoolean(stored.getProperty("dark")));
    recent.set(recentIn(stored));
    dark.subscribe((before, now) -> update(values -> values.setProperty("dark", now.toString())));
  }

  public BooleanProperty dark() {
    return dark;
  }

  /** The newest first. */
  public ObservableValue<List<Path>> recent() {
    return recent;
  }

  public void addRecent(Path opened) {
    update(
        values -> {
          List<Path> files =
              Stream.concat(
                      Stream.of(opened.toAbsolutePath().normalize()), recentIn(values).stream())
                  .distinct()
                  .limit(RECENT_COUNT)
                  .toList();
          for (int i = 0; i < files.size(); i++) {
            values.setProperty("recent." + i, files.get(i).toString());
          }
        });
  }

  public void clearRecent() {
    update(values -> values.keySet().removeIf(key -> key.toString().startsWith("recent.")));
  }

  private void update(Consumer<Properties> change) {
    tasks.run(
        "",
        () -> {
          Properties values = read();
          change.accept(values);
          Files.createDirectories(file.getParent());
          AtomicFile.write(file, out -> values.store(out, "PottsFlow"));
          return recentIn(values);
        },
        recent::set,
        failure -> LOG.log(Level.FINE, "The preferences were not saved", failure));
  }

  /** A missing or damaged file gives the defaults: no message is shown, as no work is lost. */
  private Properties read() {
    Properties values = new Properties();
    try (InputStream in = Files.newInputStream(file)) {
      values.load(in);
      return values;
    } catch (IOException | IllegalArgumentException unreadable) {
      return new Properties();
    }
  }

  private static List<Path> recentIn(Properties values) {
    try {
      return IntStream.range(0, RECENT_COUNT)
          .mapToObj(i -> values.getProperty("recent." + i))
          .filter(Objects::nonNull)
          .map(Path::of)
          .toList();
    } catch (InvalidPathException damaged) {
      return List.of();
    }
  }
}
