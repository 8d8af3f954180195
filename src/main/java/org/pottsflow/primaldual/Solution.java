package org.pottsflow.primaldual;

/**
 * Where a run ended. It is a saddle point only if {@code stopReason().converged()}.
 *
 * @param point the last iterate, from which another run can go on
 * @param average the ergodic average (5.3) of the predictors, which always lies in X × Y; the start
 *     if no iteration ran
 */
public record Solution(Point point, Point average, int iterations, StopReason stopReason) {}
