package org.pottsflow.gui.panel;

import org.pottsflow.cost.seeds.SeedModel;
import org.pottsflow.gui.document.Content;
import org.pottsflow.gui.document.CostChoice;

/** The ways to get costs, in the user's words. */
enum Method {
  OBJECT("Marked objects", "Finds the things that you paint on, and only those."),
  APPEARANCE("Similar appearance", "Finds everything that looks like what you paint on."),
  COLORS("Picked colours", "Each label takes what is nearest to the colour picked for it."),
  CLUSTERS(
      "Automatic clusters", "Finds one group of similar values for each label, dark to bright."),
  FILE("Costs from a file", "Smooths another tool's costs or probabilities, one plane a label.");

  private final String text;
  private final String explanation;

  Method(String text, String explanation) {
    this.text = text;
    this.explanation = explanation;
  }

  static Method of(Content content) {
    return switch (content.costs().kind()) {
      case STROKES -> content.settings().costs().model() == SeedModel.OBJECT ? OBJECT : APPEARANCE;
      case COLORS -> COLORS;
      case CLUSTERS -> CLUSTERS;
      case FILE -> FILE;
    };
  }

  Content applyTo(Content content) {
    return switch (this) {
      case OBJECT -> content.withModel(SeedModel.OBJECT);
      case APPEARANCE -> content.withModel(SeedModel.APPEARANCE);
      case COLORS -> content.withCosts(content.costs().withKind(CostChoice.Kind.COLORS));
      case CLUSTERS -> content.withCosts(content.costs().withKind(CostChoice.Kind.CLUSTERS));
      case FILE -> content.withCosts(content.costs().withKind(CostChoice.Kind.FILE));
    };
  }

  String explanation() {
    return explanation;
  }

  boolean readsStrokes() {
    return this == OBJECT || this == APPEARANCE;
  }

  @Override
  public String toString() {
    return text;
  }
}
