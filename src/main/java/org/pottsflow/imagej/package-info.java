/** Images that are open in ImageJ, as sources and as labels. */
@NullMarked
package org.pottsflow.imagej;

import org.jspecify.annotations.NullMarked;
