/** Commands, each defined once for its menu item, button and key. */
@NullMarked
package org.pottsflow.gui.action;

import org.jspecify.annotations.NullMarked;
