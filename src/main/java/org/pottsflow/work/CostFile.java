package org.pottsflow.work;

import org.pottsflow.cost.CostSource;
import org.pottsflow.io.image.ImageLink;

/** Costs that come from a file: a stack, or the example image that a project names. */
public record CostFile(ImageLink link, CostSource source) {}
