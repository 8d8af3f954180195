package org.pottsflow.render;

import java.util.HashSet;
import java.util.Locale;
import java.util.Set;

/**
 * How labels are drawn over an image.
 *
 * @param opacity from 0 to 1
 * @param hiddenIds the labels that are not drawn
 */
public record Overlay(Style style, double opacity, Set<Integer> hiddenIds) {
  public static final Overlay DEFAULT = of(Style.FILL);

  /** How a label is drawn. */
  public enum Style {
    /** Filled with its colour. */
    FILL,
    /** Its colour, on the one picture pixel inside its border. */
    OUTLINES,
    /** The mean colour of the image under it. */
    MEAN;

    /** The word for this style in flags and preferences. */
    public String key() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public Overlay {
    if (!(opacity >= 0 && opacity <= 1)) {
      throw new IllegalArgumentException("opacity must be in [0, 1], but was " + opacity);
    }
    hiddenIds = Set.copyOf(hiddenIds);
  }

  /** Every label, at the opacity that suits the style. */
  public static Overlay of(Style style) {
    return new Overlay(style, style == Style.FILL ? 0.5 : 1, Set.of());
  }

  /** The same overlay, but it leaves this label clear as well. */
  public Overlay without(int id) {
    Set<Integer> ids = new HashSet<>(hiddenIds);
    ids.add(id);
    return new Overlay(style, opacity, ids);
  }
}
