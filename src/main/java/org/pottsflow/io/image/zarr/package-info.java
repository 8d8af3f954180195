/** Reads Zarr 2 and 3, and the OME-Zarr images in them. */
@NullMarked
package org.pottsflow.io.image.zarr;

import org.jspecify.annotations.NullMarked;
