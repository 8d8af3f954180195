/** The one pipeline that the window and the command line both call. */
@NullMarked
package org.pottsflow.segmentation;

import org.jspecify.annotations.NullMarked;
