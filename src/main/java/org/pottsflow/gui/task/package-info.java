/** Work that is kept off the JavaFX thread. */
@NullMarked
package org.pottsflow.gui.task;

import org.jspecify.annotations.NullMarked;
