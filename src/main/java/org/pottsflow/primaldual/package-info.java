/**
 * The generalized primal-dual algorithm of He, Ma, Xu and Yuan (2021), in double precision, with
 * basis pursuit and the assignment problem. Equation numbers are the paper's. Start at {@link
 * org.pottsflow.primaldual.PrimalDual}.
 */
@NullMarked
package org.pottsflow.primaldual;

import org.jspecify.annotations.NullMarked;
