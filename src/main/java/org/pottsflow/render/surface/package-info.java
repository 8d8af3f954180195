/** Pictures of the surfaces of labels in a stack, without a graphics card. */
@NullMarked
package org.pottsflow.render.surface;

import org.jspecify.annotations.NullMarked;
