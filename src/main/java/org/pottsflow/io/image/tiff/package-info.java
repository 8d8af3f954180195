/** TIFF and BigTIFF, with the metadata of ImageJ, OME and tifffile. */
@NullMarked
package org.pottsflow.io.image.tiff;

import org.jspecify.annotations.NullMarked;
