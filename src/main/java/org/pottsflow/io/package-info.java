/** Files: images, seeds, exports and projects. */
@NullMarked
package org.pottsflow.io;

import org.jspecify.annotations.NullMarked;
