/** Actions, and the menus, toolbar and keys that are made from them. */
@NullMarked
package org.pottsflow.gui.command;

import org.jspecify.annotations.NullMarked;
