package org.pottsflow.primaldual;

/**
 * The state after iteration k, as passed to a listener.
 *
 * @param number k, counted from 1
 * @param point u^k in the solver's own arrays: never write to them, and {@link Point#copy} to keep
 * @param stepLength ‖u^k − u^(k−1)‖, in the norm of the options
 * @param rayleighQuotient ‖AΔx‖² / ‖Δx‖² for Δx = x^k − x^(k−1), or 0 if x did not change. It is at
 *     most ρ(AᵀA), and is the bound on r·s in (7.1)
 */
public record Iterate(int number, Point point, double stepLength, double rayleighQuotient) {}
