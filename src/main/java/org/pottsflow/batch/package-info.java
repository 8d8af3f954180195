/**
 * Segments the images of a folder, or the time points of a series, for the commands and the window.
 */
@NullMarked
package org.pottsflow.batch;

import org.jspecify.annotations.NullMarked;
