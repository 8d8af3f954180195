package org.pottsflow.cli;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.net.URISyntaxException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import org.pottsflow.LabelImage;
import org.pottsflow.PottsFlow;
import org.pottsflow.image.InputException;

/** The signatures of the documented Java API, one to a line. */
final class ApiListing {
  private ApiListing() {}

  static SortedSet<String> signatures() throws IOException {
    List<Class<?>> types =
        new ArrayList<>(List.of(PottsFlow.class, LabelImage.class, InputException.class));
    types.addAll(solverClasses());
    SortedSet<String> lines = new TreeSet<>();
    types.stream().filter(ApiListing::isVisible).forEach(type -> add(type, lines));
    return lines;
  }

  /** The classes of the package primaldual, in a build's folder or in a release's jar. */
  private static List<Class<?>> solverClasses() throws IOException {
    List<Class<?>> types = new ArrayList<>();
    try {
      Path code =
          Path.of(PottsFlow.class.getProtectionDomain().getCodeSource().getLocation().toURI());
      try (FileSystem jar = Files.isDirectory(code) ? null : FileSystems.newFileSystem(code);
          DirectoryStream<Path> files =
              Files.newDirectoryStream(
                  (jar == null ? code : jar.getPath("/")).resolve("org/pottsflow/primaldual"),
                  "*.class")) {
        for (Path file : files) {
          String name = file.getFileName().toString().replace(".class", "");
          types.add(Class.forName("org.pottsflow.primaldual." + name));
        }
      }
    } catch (URISyntaxException | ClassNotFoundException e) {
      throw new IOException(e);
    }
    return types;
  }

  private static boolean isVisible(Class<?> type) {
    return type == null
        || (Modifier.isPublic(type.getModifiers()) && isVisible(type.getEnclosingClass()));
  }

  private static void add(Class<?> type, SortedSet<String> lines) {
    String name = type.getName();
    lines.add(name + (type.isInterface() ? " is an interface" : " is a class"));
    if (!Modifier.isFinal(type.getModifiers()) && !type.isSealed() && !type.isEnum()) {
      // Users' own subclasses break if there is one more method to implement.
      lines.add(name + " can be extended, with the abstract methods " + abstractMethods(type));
    }
    for (Class<?> up = type.getSuperclass(); up != null; up = up.getSuperclass()) {
      lines.add(name + " extends " + up.getName());
    }
    for (Type implemented : type.getGenericInterfaces()) {
      lines.add(name + " implements " + implemented.getTypeName());
    }
    for (Constructor<?> constructor : type.getConstructors()) {
      lines.add(name + ": " + plain(constructor.toGenericString()));
    }
    for (Field field : type.getFields()) {
      lines.add(name + ": " + plain(field.toGenericString()));
    }
    for (Method method : type.getMethods()) {
      if (method.getDeclaringClass().getName().startsWith("org.pottsflow.")
          && !method.isSynthetic()
          && !List.of("equals", "hashCode", "toString").contains(method.getName())) {
        lines.add(name + ": " + plain(method.toGenericString()));
      }
    }
  }

  private static List<String> abstractMethods(Class<?> type) {
    return Arrays.stream(type.getMethods())
        .filter(method -> Modifier.isAbstract(method.getModifiers()))
        .map(method -> method.getName() + "/" + method.getParameterCount())
        .sorted()
        .toList();
  }

  /** Without the modifiers that a caller does not notice. */
  private static String plain(String signature) {
    return signature.replaceAll("\\b(public|final|abstract|default|synchronized) ", "");
  }
}
