/** Carries a result from one time point to the next. */
@NullMarked
package org.pottsflow.segmentation.track;

import org.jspecify.annotations.NullMarked;
