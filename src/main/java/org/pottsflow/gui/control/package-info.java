/** Small controls that several panels share. */
@NullMarked
package org.pottsflow.gui.control;

import org.jspecify.annotations.NullMarked;
