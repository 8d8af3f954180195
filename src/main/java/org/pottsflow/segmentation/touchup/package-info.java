/** Corrections that change a result where they are made, and nowhere else. */
@NullMarked
package org.pottsflow.segmentation.touchup;

import org.jspecify.annotations.NullMarked;
