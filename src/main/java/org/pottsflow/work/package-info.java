/**
 * A user's work in the one form that the window, projects, commands, the Java API and the plug-in
 * share.
 */
@NullMarked
package org.pottsflow.work;

import org.jspecify.annotations.NullMarked;
