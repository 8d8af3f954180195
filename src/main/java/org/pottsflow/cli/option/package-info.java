/** The flags that commands share, and the files that they name. */
@NullMarked
package org.pottsflow.cli.option;

import org.jspecify.annotations.NullMarked;
