/** Charts drawn into pixels, without a display, for the window and for files. */
@NullMarked
package org.pottsflow.io.chart;

import org.jspecify.annotations.NullMarked;
