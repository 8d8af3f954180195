package org.pottsflow.gui.document;

import org.pottsflow.cost.CostSource;
import org.pottsflow.io.project.ImageLink;

/** Costs that come from a file: a stack, or the example image that a project names. */
public record CostFile(ImageLink link, CostSource source) {}
