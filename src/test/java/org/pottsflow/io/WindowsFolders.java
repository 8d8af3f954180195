package org.pottsflow.io;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.extension.AnnotatedElementContext;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.io.TempDirFactory;

/**
 * Temporary folders in memory, with Windows' rules for paths. The build runs the tests of files a
 * second time in these.
 */
public final class WindowsFolders implements TempDirFactory {
  private final FileSystem system = Jimfs.newFileSystem(Configuration.windows());

  @Override
  public Path createTempDirectory(AnnotatedElementContext element, ExtensionContext extension)
      throws IOException {
    return Files.createDirectory(system.getPath("C:\\work\\a folder"));
  }

  @Override
  public void close() throws IOException {
    system.close();
  }
}
