package org.pottsflow.plugin;

import ij.plugin.PlugIn;

/** The class that ImageJ's menu starts for Segment from ROIs. */
public final class SegmentFromRois implements PlugIn {
  @Override
  public void run(String argument) {
    Launcher.run("org.pottsflow.plugin.RoiPlugin", argument);
  }
}
