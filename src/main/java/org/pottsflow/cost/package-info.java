/** From an image and its seeds, colours or clusters to the costs ρ and the weight μ. */
@NullMarked
package org.pottsflow.cost;

import org.jspecify.annotations.NullMarked;
