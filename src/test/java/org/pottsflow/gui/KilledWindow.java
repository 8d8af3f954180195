package org.pottsflow.gui;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.stage.Stage;
import org.pottsflow.gui.document.BrushSweep;
import org.pottsflow.gui.document.Document;
import org.pottsflow.gui.file.RecoverySlot;
import org.pottsflow.gui.viewer.ImagePoint;
import org.pottsflow.image.Plane;

/**
 * A process whose window paints one stroke on an image and looks for lost work, as File ▸ Recover
 * does. It then creates the file "ready" in its user folder, and waits to be killed.
 */
final class KilledWindow {
  private KilledWindow() {}

  public static void main(String[] arguments) throws IOException {
    Path user = Path.of(arguments[0]);
    Platform.startup(() -> {});
    MainWindow window = Fx.get(() -> new MainWindow(new Stage(), new ScriptedDialogs(), user));
    Document document = window.workspace().document();
    Fx.run(() -> window.show(Path.of(arguments[1])));
    Fx.await("the image", document.isOpen()::get);
    Fx.run(
        () -> {
          document.extendStroke(
              new BrushSweep(Plane.XY, 0, new ImagePoint(10, 20), new ImagePoint(90, 20), 2.5, 2.5),
              slot -> 2);
          document.endStroke();
        });
    Fx.await("an autosave", () -> hasAutosave(user));
    if (RecoverySlot.claimAbandoned(user).isPresent()) {
      System.exit(1);
    }
    Files.createFile(user.resolve("ready"));
  }

  /** Starts it as headless as this process is. */
  static Process start(Path userFolder, Path image) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    // It lives too briefly for the optimizing compiler to pay.
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
    Stream.of(
            "java.awt.headless",
            "glass.platform",
            "monocle.platform",
            "prism.order",
            "java.class.path")
        .forEach(name -> command.add("-D" + name + "=" + System.getProperty(name)));
    command.addAll(List.of(KilledWindow.class.getName(), userFolder.toString(), image.toString()));
    return new ProcessBuilder(command)
        .redirectErrorStream(true)
        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
        .start();
  }

  static boolean hasAutosave(Path userFolder) {
    String[] names = userFolder.resolve("recovery").toFile().list();
    return names != null && Arrays.stream(names).anyMatch(name -> name.endsWith(".pottsflow"));
  }
}
