/** The Potts model and scheme (6.5): problem, state, kernels, gap and pyramid. */
@NullMarked
package org.pottsflow.potts;

import org.jspecify.annotations.NullMarked;
