/**
 * The Potts model and scheme (6.5): problem, state, kernels, gap and pyramid.
 *
 * <p>{@code docs/method.md} gives the equations. The shortest version in code is {@code
 * NaiveScheme} in the tests, with one pass for each formula; the kernels are tested against it.
 * {@code ScalarKernel} computes the same four updates in one pass, and {@link
 * org.pottsflow.potts.PottsSolver} is the entry point.
 */
@NullMarked
package org.pottsflow.potts;

import org.jspecify.annotations.NullMarked;
