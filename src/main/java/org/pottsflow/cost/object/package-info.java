/** The object model: the regions that are connected to the strokes. */
@NullMarked
package org.pottsflow.cost.object;

import org.jspecify.annotations.NullMarked;
