package org.pottsflow.primaldual;

/**
 * What a listener is told after iteration k.
 *
 * @param number k, counted from 1
 * @param point u^k in the solver's own arrays: never write to them, and {@link Point#copy} to keep
 * @param stepLength ‖u^k − u^(k−1)‖, in the norm of the options
 * @param rayleighQuotient ‖AΔx‖² / ‖Δx‖² for Δx = x^k − x^(k−1), or 0 where x stood still: the part
 *     of ρ(AᵀA) that this step met, as in (7.1)
 */
public record Iterate(int number, Point point, double stepLength, double rayleighQuotient) {}
