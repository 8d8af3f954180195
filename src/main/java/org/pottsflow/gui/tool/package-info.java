/** What the mouse does on the image: one class for each tool. */
@NullMarked
package org.pottsflow.gui.tool;

import org.jspecify.annotations.NullMarked;
