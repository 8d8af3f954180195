/** ImageJ's ROIs as seeds and as outlines, and the files that hold them. */
@NullMarked
package org.pottsflow.io.roi;

import org.jspecify.annotations.NullMarked;
