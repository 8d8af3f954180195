package org.pottsflow.potts;

/**
 * One iteration at full resolution.
 *
 * @param iteration counted from 1
 * @param ade ‖u^k − u^(k−1)‖₂ / (labels · pixels)
 * @param gap the relative duality gap of the whole problem, or NaN where it was not measured
 */
public record Progress(int iteration, double ade, double gap) {}
