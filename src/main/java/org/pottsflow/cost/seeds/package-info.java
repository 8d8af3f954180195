/**
 * What the models that read seeds have in common. {@code NormalizedChannels} puts the channels on
 * one scale, and a {@code CoarseImage} averages them over a bounded number of blocks. A {@code
 * SeedModel} gives each label a cost in each block. {@code SeededProblem} interpolates those as the
 * solver reads its rows, and adds each voxel's own values and edges.
 */
@NullMarked
package org.pottsflow.cost.seeds;

import org.jspecify.annotations.NullMarked;
