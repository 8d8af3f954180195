/** Pixels for the screen and for picture exports. */
@NullMarked
package org.pottsflow.render;

import org.jspecify.annotations.NullMarked;
