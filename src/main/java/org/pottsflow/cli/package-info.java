/** The commands and the entry point. */
@NullMarked
package org.pottsflow.cli;

import org.jspecify.annotations.NullMarked;
