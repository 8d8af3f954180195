package org.pottsflow.io.image;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/** The files that make_containers.py wrote. */
public final class Containers {
  private Containers() {}

  /**
   * Unpacks into a folder the file or folder of this name, with those that lie beside a part of
   * one.
   */
  public static Path unpack(String name, Path folder) {
    String top = name.replaceFirst("/.*", "");
    try (ZipInputStream zip =
        new ZipInputStream(Containers.class.getResourceAsStream("containers.zip"))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        if (!entry.isDirectory() && entry.getName().replaceFirst("/.*", "").equals(top)) {
          Path file = folder.resolve(entry.getName());
          Files.createDirectories(file.getParent());
          Files.copy(zip, file);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return folder.resolve(name);
  }
}
