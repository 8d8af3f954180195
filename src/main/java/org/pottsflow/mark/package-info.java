/** What a user marks beside strokes: boxes and lassos around things, and objects that are kept. */
@NullMarked
package org.pottsflow.mark;

import org.jspecify.annotations.NullMarked;
