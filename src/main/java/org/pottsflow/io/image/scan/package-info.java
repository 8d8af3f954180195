/** NIfTI and NRRD: a header, and then one array of samples. */
@NullMarked
package org.pottsflow.io.image.scan;

import org.jspecify.annotations.NullMarked;
