package org.pottsflow.gui;

import java.net.URI;
import java.nio.file.Path;
import java.util.logging.Level;
import java.util.logging.Logger;
import javafx.application.Application;
import javafx.application.Platform;
import javafx.stage.Stage;
import org.jspecify.annotations.Nullable;
import org.pottsflow.gui.dialog.SystemFileDialogs;
import org.pottsflow.io.UserFolder;

/** Opens the window. */
public final class Window {
  private Window() {}

  /**
   * Shows the window, with an image or a project if one is given, and returns once it is closed.
   * JavaFX allows this once in a process.
   */
  public static void launch(@Nullable Path file) {
    // Charts and readers use AWT's images. Its own connection to the display would disturb JavaFX.
    System.setProperty("java.awt.headless", "true");
    Application.launch(
        App.class, file == null ? new String[0] : new String[] {file.toUri().toString()});
  }

  /** Public because JavaFX creates it. */
  public static final class App extends Application {
    private static final Logger LOG = Logger.getLogger(App.class.getName());

    @Override
    public void start(Stage stage) {
      MainWindow window = new MainWindow(stage, new SystemFileDialogs(stage), UserFolder.path());
      Thread.currentThread()
          .setUncaughtExceptionHandler(
              (thread, failure) -> {
                LOG.log(Level.FINE, "Uncaught on the JavaFX thread", failure);
                Platform.runLater(
                    () -> window.workspace().messages().error("Something went wrong", failure));
              });
      window.show(
          getParameters().getRaw().stream()
              .map(uri -> Path.of(URI.create(uri)))
              .findFirst()
              .orElse(null));
    }
  }
}
