/** WebP, lossy and lossless. */
@NullMarked
package org.pottsflow.io.image.webp;

import org.jspecify.annotations.NullMarked;
