/** The state that all parts of one window share. */
@NullMarked
package org.pottsflow.gui.workspace;

import org.jspecify.annotations.NullMarked;
