package org.pottsflow.potts;

/**
 * Which kernel a solve had, as "vector" or "scalar".
 *
 * @param offered the one that a long job gets
 * @param mostUsed the one that did most of this solve's updates; a small job ends before the vector
 *     kernel takes over
 */
public record KernelUse(String offered, String mostUsed) {}
