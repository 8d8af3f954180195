package org.pottsflow.parallel;

import java.lang.module.ModuleFinder;
import java.lang.reflect.Constructor;
import java.util.Optional;

/** Loads code that uses the incubating Vector API, where the runtime has it. */
public final class VectorApi {
  private static final String MODULE = "jdk.incubator.vector";

  private VectorApi() {}

  /** Whether the running program has the Vector API's module, or is allowed to add it. */
  public static boolean isPresent() {
    return ModuleLayer.boot().findModule(MODULE).isPresent()
        || (Object.class.getModule().isExported("jdk.internal.module", VectorApi.class.getModule())
            && ModuleFinder.ofSystem().find(MODULE).isPresent());
  }

  /** A new instance of the class with this name in the package of its interface, if it can load. */
  public static synchronized <T> Optional<T> load(Class<T> type, String name) {
    try {
      if (ModuleLayer.boot().findModule(MODULE).isEmpty()) {
        // A manifest cannot add a module, and --add-modules prints a warning that cannot be
        // switched off. The manifest's Add-Exports lets us call the JDK's module loader.
        Class.forName("jdk.internal.module.Modules")
            .getMethod("loadModule", String.class)
            .invoke(null, MODULE);
      }
      Constructor<? extends T> constructor =
          Class.forName(type.getPackageName() + "." + name)
              .asSubclass(type)
              .getDeclaredConstructor();
      constructor.setAccessible(true);
      return Optional.of(constructor.newInstance());
    } catch (ReflectiveOperationException | LinkageError unavailable) {
      return Optional.empty();
    }
  }
}
