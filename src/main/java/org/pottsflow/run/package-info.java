/**
 * One image to its results, the same for the window, the commands, the Java API and the plug-in.
 */
@NullMarked
package org.pottsflow.run;

import org.jspecify.annotations.NullMarked;
