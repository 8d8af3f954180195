/** DICOM files. */
@NullMarked
package org.pottsflow.io.image.dicom;

import org.jspecify.annotations.NullMarked;
