package org.pottsflow.plugin;

import ij.plugin.PlugIn;

/** The class that ImageJ's menu starts for Touch Up Labels. */
public final class TouchUpLabels implements PlugIn {
  @Override
  public void run(String argument) {
    Launcher.run("org.pottsflow.plugin.TouchUpPlugin", argument);
  }
}
