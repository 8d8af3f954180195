package org.pottsflow.potts;

import org.pottsflow.parallel.Workers;
import org.pottsflow.potts.PottsSolver.KernelUse;

/** What all levels of one solve share: the kernel, the threads and the memory. */
final class SolverContext {
  final Kernel kernel;
  final Workers workers;
  final SolverMemory memory;
  private float[] scratch = new float[0];

  /** The vector kernel's updates less the scalar one's. */
  private long vectorLead;

  SolverContext(Kernel kernel, Workers workers, SolverMemory memory) {
    this.memory = memory;
    this.kernel = kernel;
    this.workers = workers;
  }

  /** Counts updates that the running kernel is about to do. */
  void count(long updates) {
    kernel.expect(updates);
    vectorLead += kernel.running().equals("vector") ? updates : -updates;
  }

  KernelUse kernelUse() {
    return new KernelUse(kernel.name(), vectorLead > 0 ? "vector" : "scalar");
  }

  /** One span for each of some threads. Spans from an earlier call must not be used any more. */
  RowSpan[] spans(RowLayout layout, int count, int ownerPlanes) {
    int length = RowSpan.scratchLength(layout, ownerPlanes);
    long needed = RowLayout.ALIGNMENT + (long) count * length;
    if (needed > scratch.length) {
      scratch = memory.take(Math.toIntExact(Math.max(needed, RowLayout.ALIGNED_LENGTH)));
    }
    RowSpan[] spans = new RowSpan[count];
    for (int i = 0; i < count; i++) {
      spans[i] = new RowSpan(layout, ownerPlanes, scratch, RowLayout.ALIGNMENT + i * length);
    }
    return spans;
  }
}
