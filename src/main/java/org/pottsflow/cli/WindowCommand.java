package org.pottsflow.cli;

import static java.util.Objects.requireNonNullElse;

import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.pottsflow.cli.console.Failure;
import org.pottsflow.cli.console.Version;
import org.pottsflow.gui.Window;
import org.pottsflow.image.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** The command without a name, which opens the window. */
@Command(
    name = "pottsflow",
    customSynopsis = {"pottsflow [IMAGE | PROJECT]", "       pottsflow COMMAND ..."},
    description = {
      "Segments images and 3D stacks from a few strokes. Without a command it opens the window.",
      "'pottsflow COMMAND --help' lists the flags of a command."
    },
    commandListHeading = "%nCommands:%n",
    mixinStandardHelpOptions = true,
    versionProvider = Version.class)
final class WindowCommand implements Runnable {
  private static final String INSTEAD = "; 'pottsflow segment' needs no window, see its --help";

  @Parameters(
      arity = "0..1",
      paramLabel = "IMAGE | PROJECT",
      description = "A file to open in the window.")
  private @Nullable Path file;

  @Override
  public void run() {
    if (file != null && !Files.exists(file)) {
      throw new InputException(file + ": no such file or command; see 'pottsflow --help'");
    }
    if (System.getProperty("os.name").equals("Linux") && display().isEmpty()) {
      throw new Failure("the window needs a display, but DISPLAY is not set" + INSTEAD);
    }
    // JavaFX warns that it is on the class path, where it works as well. Java holds loggers weakly.
    Logger javafx = Logger.getLogger("javafx");
    javafx.setLevel(Level.SEVERE);
    silenceUnsafeWarning();
    try {
      Window.launch(file);
    } catch (RuntimeException | LinkageError fault) {
      throw explain(fault);
    } finally {
      javafx.setLevel(null);
    }
  }

  /** JavaFX says why it cannot start only in the messages of nested exceptions. */
  static Failure explain(Throwable fault) {
    for (Throwable cause = fault; cause != null; cause = cause.getCause()) {
      String message = String.valueOf(cause.getMessage());
      if (message.contains("Unable to open DISPLAY")) {
        return new Failure("the display " + display() + " cannot be opened" + INSTEAD);
      }
      if (message.contains("GTK") || message.contains("glassgtk")) {
        return new Failure(
            "the window needs GTK 3; on Debian or Ubuntu: apt install libgtk-3-0 libxtst6"
                + INSTEAD);
      }
      if (message.contains("No toolkit found")) {
        return new Failure(
            "the window cannot start: this jar holds JavaFX for another kind of computer, so build"
                + " it on this one"
                + INSTEAD);
      }
    }
    return Failure.of(fault);
  }

  /**
   * JavaFX 21 draws with sun.misc.Unsafe, which JDK 24 and newer warn about once. The launchers
   * allow it with a flag, but a manifest cannot, so for the bare jar it is marked as said.
   */
  private static void silenceUnsafeWarning() {
    try {
      Method mark = Class.forName("sun.misc.Unsafe").getDeclaredMethod("trySetMemoryAccessWarned");
      mark.setAccessible(true);
      mark.invoke(null);
    } catch (ReflectiveOperationException | InaccessibleObjectException otherJdk) {
      // At worst the warning appears.
    }
  }

  private static String display() {
    return requireNonNullElse(System.getenv("DISPLAY"), "");
  }
}
