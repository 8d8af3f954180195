/** Segments an image that does not fit in memory, by overlapping tiles, and writes its exports. */
@NullMarked
package org.pottsflow.tiled;

import org.jspecify.annotations.NullMarked;
