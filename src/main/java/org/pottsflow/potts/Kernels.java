package org.pottsflow.potts;

/** Finds the fastest kernel that this runtime can load. */
final class Kernels {
  static final Kernel BEST = load();

  private static final String VECTOR_MODULE = "jdk.incubator.vector";

  private Kernels() {}

  private static Kernel load() {
    try {
      if (ModuleLayer.boot().findModule(VECTOR_MODULE).isEmpty()) {
        // A manifest cannot add a module, and --add-modules prints a warning that cannot be
        // switched off. The manifest's Add-Exports lets us call the JDK's module loader.
        Class.forName("jdk.internal.module.Modules")
            .getMethod("loadModule", String.class)
            .invoke(null, VECTOR_MODULE);
      }
      return Class.forName(Kernels.class.getPackageName() + ".VectorKernel")
          .asSubclass(Kernel.class)
          .getDeclaredConstructor()
          .newInstance();
    } catch (ReflectiveOperationException | LinkageError unavailable) {
      return new ScalarKernel();
    }
  }
}
