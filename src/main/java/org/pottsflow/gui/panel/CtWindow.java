package org.pottsflow.gui.panel;

import java.util.List;
import org.pottsflow.image.ChannelStatistics;
import org.pottsflow.render.Display;

/** The usual ranges of Hounsfield units for viewing CT, by their middle and width. */
enum CtWindow {
  BRAIN("Brain", 40, 80),
  SOFT_TISSUE("Soft tissue", 40, 400),
  LIVER("Liver", 30, 150),
  LUNG("Lung", -600, 1500),
  BONE("Bone", 400, 1800);

  private final String title;
  private final int level;
  private final int width;

  CtWindow(String title, int level, int width) {
    this.title = title;
    this.level = level;
    this.width = width;
  }

  /**
   * Whether values can be Hounsfield units: fat and air are below 0, and bone far above. Most files
   * do not say.
   */
  static boolean suits(List<ChannelStatistics> channels) {
    return channels.size() == 1 && channels.get(0).min() <= -50 && channels.get(0).max() >= 50;
  }

  Display.Channel applyTo(Display.Channel channel) {
    return channel.withRange(level - width / 2.0, level + width / 2.0);
  }

  @Override
  public String toString() {
    return title + " (L " + level + ", W " + width + ")";
  }
}
