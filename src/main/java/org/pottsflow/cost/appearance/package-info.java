/** The appearance model: a classifier on features of each voxel. */
@NullMarked
package org.pottsflow.cost.appearance;

import org.jspecify.annotations.NullMarked;
