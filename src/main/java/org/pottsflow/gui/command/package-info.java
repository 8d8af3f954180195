/** The window's commands, and the menus and toolbar that are made from them. */
@NullMarked
package org.pottsflow.gui.command;

import org.jspecify.annotations.NullMarked;
