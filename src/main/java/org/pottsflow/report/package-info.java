/** Charts, tables and contact sheets. */
@NullMarked
package org.pottsflow.report;

import org.jspecify.annotations.NullMarked;
