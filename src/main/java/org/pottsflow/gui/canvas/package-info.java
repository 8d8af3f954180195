/** The Segment tab: the image with its strokes and result, and the tools that work on it. */
@NullMarked
package org.pottsflow.gui.canvas;

import org.jspecify.annotations.NullMarked;
