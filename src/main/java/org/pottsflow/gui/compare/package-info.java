/** The Compare tab. */
@NullMarked
package org.pottsflow.gui.compare;

import org.jspecify.annotations.NullMarked;
