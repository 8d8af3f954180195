/** Grids, float channels and label maps. */
@NullMarked
package org.pottsflow.image;

import org.jspecify.annotations.NullMarked;
