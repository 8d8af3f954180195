/** Reads images. {@link org.pottsflow.io.image.ImageFiles} is the entry point. */
@NullMarked
package org.pottsflow.io.image;

import org.jspecify.annotations.NullMarked;
