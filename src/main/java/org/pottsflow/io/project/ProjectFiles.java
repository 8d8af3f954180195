package org.pottsflow.io.project;

import com.google.gson.JsonParseException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.pottsflow.image.Heap;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Refusal;
import org.pottsflow.io.AtomicFile;
import org.pottsflow.io.UserFiles;

/** Reads and writes {@code .pottsflow} files, whose format is in docs/projects.md. */
public final class ProjectFiles {
  /** Without the dot. */
  public static final String EXTENSION = "pottsflow";

  private static final int MAX_MEGABYTES = 256;
  private static final long MAX_BYTES = MAX_MEGABYTES * 1_000_000L;

  // The bytes, the parser's growing buffer, the seeds as text, and the same decoded.
  private static final int PARSING_COPIES = 6;

  private ProjectFiles() {}

  /** Whether a file is meant as a project, by its name or else by its first bytes. */
  public static boolean isProject(Path path) {
    if (UserFiles.hasExtension(path, EXTENSION)) {
      return true;
    }
    try {
      return Files.isRegularFile(path) && Envelope.isProject(head(path));
    } catch (IOException unreadable) {
      return false;
    }
  }

  /** Reads a project, but none of the files that it links to; see {@link Project#load}. */
  public static Project read(Path path) {
    try {
      requireReadable(path);
      JsonFields fields = Envelope.open(Files.readAllBytes(path));
      return ProjectFormat.decode(fields, new LinkFormat(path, fields.integer("version")));
    } catch (IOException e) {
      throw UserFiles.unreadable(path, e);
    } catch (InputException e) {
      throw Refusal.about(path, e);
    } catch (JsonParseException e) {
      throw new InputException(path + ": the project is damaged: it is not valid JSON", e);
    } catch (IllegalArgumentException e) {
      throw new InputException(path + ": the project is damaged: " + e.getMessage(), e);
    }
  }

  /** Saves atomically: whatever happens, the path holds the earlier project or this one. */
  public static void write(Project project, Path path) {
    AtomicFile.write(path, content(project, path));
  }

  /** What {@link #write} would write, for a {@link org.pottsflow.io.FileGroup}. */
  public static AtomicFile.Content content(Project project, Path path) {
    return out -> {
      byte[] file =
          Envelope.seal(ProjectFormat.encode(project, new LinkFormat(path, Envelope.VERSION)));
      if (file.length > MAX_BYTES) {
        throw new IOException(
            "the seeds need more than the " + MAX_MEGABYTES + " megabytes allowed");
      }
      out.write(file);
    };
  }

  /** The refusals that need no more than the first bytes. */
  private static void requireReadable(Path path) throws IOException {
    long size = Files.size(path);
    if (!Files.isRegularFile(path)) {
      throw new InputException("it is a folder or a device, not a project");
    }
    if (size == 0) {
      throw new InputException("the file is empty");
    }
    Envelope.knownVersion(head(path));
    if (size > MAX_BYTES) {
      throw new InputException("it is larger than the " + MAX_MEGABYTES + " MB of any project");
    }
    Heap.require(PARSING_COPIES * size, "reading it");
  }

  private static byte[] head(Path path) throws IOException {
    try (InputStream in = Files.newInputStream(path)) {
      return in.readNBytes(Envelope.HEAD_BYTES);
    }
  }
}
