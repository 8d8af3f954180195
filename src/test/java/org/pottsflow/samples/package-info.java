/** Draws the sample images, their seeds and the icon. */
@NullMarked
package org.pottsflow.samples;

import org.jspecify.annotations.NullMarked;
