package org.pottsflow.plugin;

import ij.IJ;
import ij.plugin.PlugIn;

/**
 * The class that ImageJ's menu starts. It alone is compiled for Java 8, so that it can say what an
 * older Java lacks.
 */
public final class SegmentFromRois implements PlugIn {
  private static final int LEAST_JAVA = 17;
  private static final String LEAST_IMAGEJ = "1.53t";

  @Override
  public void run(String argument) {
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
      command().run(argument);
    }
  }

  private static PlugIn command() {
    try {
      return Class.forName("org.pottsflow.plugin.RoiPlugin")
          .asSubclass(PlugIn.class)
          .getDeclaredConstructor()
          .newInstance();
    } catch (ReflectiveOperationException damaged) {
      throw new LinkageError("the jar of PottsFlow is incomplete", damaged);
    }
  }
}
