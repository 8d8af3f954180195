/** Questions, error messages and file choosers. */
@NullMarked
package org.pottsflow.gui.dialog;

import org.jspecify.annotations.NullMarked;
