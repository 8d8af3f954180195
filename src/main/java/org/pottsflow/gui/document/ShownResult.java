package org.pottsflow.gui.document;

import org.jspecify.annotations.Nullable;
import org.pottsflow.cost.Costs;
import org.pottsflow.image.LabelMap;

/**
 * The newest labels, which may be a preview on a coarser grid.
 *
 * @param costs null once the problem has changed, so that the next solve can have their memory
 */
public record ShownResult(LabelMap labels, @Nullable Costs costs) {}
