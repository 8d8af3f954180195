/** Reads images, seeds and cost stacks. What cannot be read exactly is refused with its cause. */
@NullMarked
package org.pottsflow.io.read;

import org.jspecify.annotations.NullMarked;
