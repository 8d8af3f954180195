/**
 * From an image and its seeds, colours or clusters to the costs ρ and the weight μ.
 *
 * <p>{@link org.pottsflow.cost.CostBuilder} is the way in. Colours, clusters and stacks are {@code
 * PixelCosts}. Seeds take a longer way, whose cost hardly grows with the image:
 *
 * <ol>
 *   <li>{@code Tones} puts the channels on a common scale, and a {@code Scene} averages them over a
 *       bounded number of {@code Blocks}.
 *   <li>{@code ObjectModel} or {@code AppearanceModel} gives each label a cost in each block.
 *   <li>{@code SeededProblem} interpolates those as the solver reads its rows, and adds each
 *       voxel's own {@code Detail} and edges.
 * </ol>
 *
 * <p>For every source, {@code ConstrainedProblem} then applies the biases and the seeds.
 */
@NullMarked
package org.pottsflow.cost;

import org.jspecify.annotations.NullMarked;
