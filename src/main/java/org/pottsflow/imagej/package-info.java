/** ImageJ's ROIs, as seeds and as outlines. */
@NullMarked
package org.pottsflow.imagej;

import org.jspecify.annotations.NullMarked;
