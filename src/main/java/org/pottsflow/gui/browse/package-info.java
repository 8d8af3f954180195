/** Moving through a folder or a time series, and segmenting all of it. */
@NullMarked
package org.pottsflow.gui.browse;

import org.jspecify.annotations.NullMarked;
