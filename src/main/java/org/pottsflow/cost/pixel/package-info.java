/** Costs that a voxel has from its own values: colours, clusters and stacks. */
@NullMarked
package org.pottsflow.cost.pixel;

import org.jspecify.annotations.NullMarked;
