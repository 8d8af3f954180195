/** Viewers that draw only what is on screen, and may share one zoom and position. */
@NullMarked
package org.pottsflow.gui.view;

import org.jspecify.annotations.NullMarked;
