package org.pottsflow.plugin;

import ij.IJ;
import ij.Macro;
import ij.plugin.PlugIn;

/**
 * Starts a command by its class's name. The classes of this folder alone are compiled for Java 8,
 * so that they can say what an older Java lacks.
 */
final class Launcher {
  private static final int LEAST_JAVA = 17;
  private static final String LEAST_IMAGEJ = "1.53t";

  private Launcher() {}

  static void run(String className, String argument) {
    // Java 8 calls itself 1.8.
    String java = System.getProperty("java.specification.version").replaceFirst("^1\\.", "");
    if (Integer.parseInt(java) < LEAST_JAVA) {
      IJ.error(
          "PottsFlow",
          "PottsFlow needs Java "
              + LEAST_JAVA
              + " or newer, but this ImageJ runs on Java "
              + java
              + ".\nInstall a Fiji that comes with a newer Java, or start ImageJ with one.");
    } else if (!IJ.versionLessThan(LEAST_IMAGEJ)) {
      runWith(command(className), argument);
    }
  }

  /**
   * An argument stands for the macro's options. Plain ImageJ has no menus without a display, so a
   * macro has to name the class there, and can pass nothing else.
   */
  private static void runWith(PlugIn command, String argument) {
    if (argument.isEmpty()) {
      command.run(argument);
      return;
    }
    Thread thread = Thread.currentThread();
    String name = thread.getName();
    // ImageJ gives options only to a thread with this prefix.
    thread.setName("Run$_" + name);
    Macro.setOptions(argument);
    try {
      command.run("");
    } finally {
      Macro.setOptions(null);
      thread.setName(name);
    }
  }

  private static PlugIn command(String className) {
    try {
      return Class.forName(className)
          .asSubclass(PlugIn.class)
          .getDeclaredConstructor()
          .newInstance();
    } catch (ReflectiveOperationException damaged) {
      throw new LinkageError("the jar of PottsFlow is incomplete", damaged);
    }
  }
}
