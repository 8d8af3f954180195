/** Small tables of figures, for a terminal and for CSV files. */
@NullMarked
package org.pottsflow.io.table;

import org.jspecify.annotations.NullMarked;
