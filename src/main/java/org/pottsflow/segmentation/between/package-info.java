/** Fills the slices of a stack that lie between finished ones. */
@NullMarked
package org.pottsflow.segmentation.between;

import org.jspecify.annotations.NullMarked;
