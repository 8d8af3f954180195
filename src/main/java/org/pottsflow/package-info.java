/** The documented way to segment an image from Java: {@link org.pottsflow.PottsFlow}. */
@NullMarked
package org.pottsflow;

import org.jspecify.annotations.NullMarked;
