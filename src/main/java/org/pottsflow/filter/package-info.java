/** Operations on float grids. Nothing here depends on labels. */
@NullMarked
package org.pottsflow.filter;

import org.jspecify.annotations.NullMarked;
