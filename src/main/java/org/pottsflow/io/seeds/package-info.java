/** Reads seeds from label images, painted layers and ROI sets. */
@NullMarked
package org.pottsflow.io.seeds;

import org.jspecify.annotations.NullMarked;
