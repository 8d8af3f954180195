/** The threads that one job computes on. */
@NullMarked
package org.pottsflow.parallel;

import org.jspecify.annotations.NullMarked;
