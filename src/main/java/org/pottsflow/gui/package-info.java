/** The window. */
@NullMarked
package org.pottsflow.gui;

import org.jspecify.annotations.NullMarked;
