/** The panels around the image. */
@NullMarked
package org.pottsflow.gui.panel;

import org.jspecify.annotations.NullMarked;
