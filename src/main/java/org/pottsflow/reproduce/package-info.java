/** The paper's experiments, run again and set beside its figures. */
@NullMarked
package org.pottsflow.reproduce;

import org.jspecify.annotations.NullMarked;
