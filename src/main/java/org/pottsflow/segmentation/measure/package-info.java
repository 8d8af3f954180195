/** The connected objects of a segmentation: their measurements and outlines. */
@NullMarked
package org.pottsflow.segmentation.measure;

import org.jspecify.annotations.NullMarked;
