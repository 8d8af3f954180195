/** A comparison as pictures, tables and files, alike for the window and the command line. */
@NullMarked
package org.pottsflow.io.compare;

import org.jspecify.annotations.NullMarked;
