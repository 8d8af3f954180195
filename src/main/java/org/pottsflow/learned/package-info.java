/** The network that was trained on generated scenes, and what it makes of an image. */
@NullMarked
package org.pottsflow.learned;

import org.jspecify.annotations.NullMarked;
