/**
 * The formats in which pictures and label images are written: PNG, TIFF, NIfTI, NRRD and OME-Zarr.
 */
@NullMarked
package org.pottsflow.io.export.picture;

import org.jspecify.annotations.NullMarked;
