package org.pottsflow.potts;

import org.pottsflow.parallel.VectorApi;

/** Finds the fastest kernel that this runtime can load. */
final class Kernels {
  static final Kernel BEST =
      VectorApi.load(Kernel.class, "VectorKernel").orElseGet(ScalarKernel::new);

  private Kernels() {}
}
