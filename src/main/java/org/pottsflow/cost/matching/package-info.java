/** Reads an image as an example was painted: its channels, its pixel size and its values. */
@NullMarked
package org.pottsflow.cost.matching;

import org.jspecify.annotations.NullMarked;
