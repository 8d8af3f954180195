/** The Segment tab: the image with its strokes and result, and the tools that work on it. */
@NullMarked
package org.pottsflow.gui.segment;

import org.jspecify.annotations.NullMarked;
