/** Keeps a result in step with the document. */
@NullMarked
package org.pottsflow.gui.solve;

import org.jspecify.annotations.NullMarked;
