package org.pottsflow.gui.document;

import org.jspecify.annotations.Nullable;
import org.pottsflow.image.Spacing;

/**
 * All of a {@link Content} that a user would miss, without the image on view. Undo keeps many of
 * these.
 */
record Work(Content content, @Nullable Spacing spacing) {
  static Work of(Content content) {
    return new Work(content.withImage(OpenImage.NONE), content.image().spacing());
  }

  Content on(OpenImage image) {
    return content.withImage(image.withSpacing(spacing));
  }
}
