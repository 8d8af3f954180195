/** How a batch finds its inputs and lays out its results. */
@NullMarked
package org.pottsflow.cli.batch;

import org.jspecify.annotations.NullMarked;
