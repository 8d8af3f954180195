/** One job solved for several values of α, μ or s, side by side. */
@NullMarked
package org.pottsflow.segmentation.compare;

import org.jspecify.annotations.NullMarked;
