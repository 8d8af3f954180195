/** A zoomable view of layers, and the pane that shows a chart. */
@NullMarked
package org.pottsflow.gui.viewer;

import org.jspecify.annotations.NullMarked;
