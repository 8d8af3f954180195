/** What outlasts a window: preferences, recent files and autosaved work. */
@NullMarked
package org.pottsflow.gui.state;

import org.jspecify.annotations.NullMarked;
