/** A result as pictures and files for other tools. */
@NullMarked
package org.pottsflow.io.export;

import org.jspecify.annotations.NullMarked;
