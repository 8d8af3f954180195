/** The costs of an image with boxes, lassos or kept objects. */
@NullMarked
package org.pottsflow.cost.marked;

import org.jspecify.annotations.NullMarked;
