/** The generalized primal-dual scheme (1.5), its step rules and its stop reasons. */
@NullMarked
package org.pottsflow.primaldual;

import org.jspecify.annotations.NullMarked;
