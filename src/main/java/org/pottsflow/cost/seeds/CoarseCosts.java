package org.pottsflow.cost.seeds;

import java.util.List;
import org.pottsflow.image.Label;

/**
 * What a seed model makes of an image and its seeds. No setting but the model changes it.
 *
 * @param costs each label's cost on the scene's grid
 * @param smoothness the boundary weight on that grid, away from edges, where μ is 1
 */
public record CoarseCosts(
    CoarseImage scene,
    List<Label> labels,
    List<float[]> costs,
    BoundaryRefinement detail,
    float smoothness) {}
