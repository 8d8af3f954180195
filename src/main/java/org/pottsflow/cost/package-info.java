/**
 * From an image and its seeds to the costs ρ and the weight μ.
 *
 * <p>{@link org.pottsflow.cost.CostSource} is the interface of every source of costs, and {@link
 * org.pottsflow.cost.CostBuilder} turns a source into the solver's problem. The sub-packages hold
 * the sources; docs/architecture.md says how to add one.
 */
@NullMarked
package org.pottsflow.cost;

import org.jspecify.annotations.NullMarked;
