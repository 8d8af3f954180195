/** The closed surfaces of labels, as triangles. */
@NullMarked
package org.pottsflow.segmentation.mesh;

import org.jspecify.annotations.NullMarked;
