package org.pottsflow.io;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Iterator;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A folder of a {@link FileGroup} that is one output, and replaces an earlier one as a whole. */
public final class StagedFolder implements Staged {
  private final Path path;
  private final Path target;
  private final Path temporary;
  private final Path earlier;

  /** {@code replaceable} says whether a folder that holds anything may be replaced. */
  StagedFolder(Path path, Predicate<Path> replaceable) {
    this.path = path;
    try {
      target = StagedFile.followLinks(path);
      if (Files.exists(target)
          && !(Files.isDirectory(target) && (isEmpty(target) || replaceable.test(target)))) {
        throw StagedFile.refusal(path, "it exists, and holds what PottsFlow did not write");
      }
      earlier = Unfinished.nameBeside(target);
      temporary = Unfinished.create(() -> Files.createDirectory(Unfinished.nameBeside(target)));
    } catch (IOException e) {
      throw StagedFile.refusal(path, e);
    }
  }

  private static boolean isEmpty(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.findAny().isEmpty();
    }
  }

  /** Writes a file, whose name may lead through new folders. */
  public void write(String name, AtomicFile.Content content) {
    Path file = temporary.resolve(name);
    try (OutputStream out =
        Unfinished.whole(
            () -> {
              Files.createDirectories(requireNonNull(file.getParent()));
              return Files.newOutputStream(file);
            })) {
      content.writeTo(out);
    } catch (IOException e) {
      throw StagedFile.refusal(path, e);
    }
  }

  /** Turns the bytes of a file into something. */
  public interface Reader<T> {
    T read(InputStream in) throws IOException;
  }

  /** Reads a file back, if it was written. */
  public <T> Optional<T> read(String name, Reader<T> reader) {
    Path file = temporary.resolve(name);
    if (!Files.exists(file)) {
      return Optional.empty();
    }
    try (InputStream in = Files.newInputStream(file)) {
      return Optional.of(reader.read(in));
    } catch (IOException e) {
      throw StagedFile.refusal(path, e);
    }
  }

  /** Puts all its files on the disk. */
  public void finish() {
    try (Stream<Path> files = Files.walk(temporary)) {
      for (Iterator<Path> rest = files.filter(Files::isRegularFile).iterator(); rest.hasNext(); ) {
        try (FileChannel channel = FileChannel.open(rest.next(), StandardOpenOption.WRITE)) {
          channel.force(true);
        }
      }
    } catch (IOException | UncheckedIOException e) {
      throw StagedFile.refusal(path, e);
    }
  }

  @Override
  public Path target() {
    return target;
  }

  /** The earlier folder is moved aside in any case. */
  @Override
  public void keepEarlier() {}

  @Override
  public void moveIntoPlace() {
    try {
      if (Files.exists(target)) {
        Files.move(target, earlier, StandardCopyOption.ATOMIC_MOVE);
      }
      Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      restore();
      throw StagedFile.refusal(path, e);
    }
  }

  @Override
  public void restore() {
    try {
      if (!Files.exists(temporary)) {
        Files.move(target, temporary, StandardCopyOption.ATOMIC_MOVE);
      }
      if (Files.exists(earlier)) {
        Files.move(earlier, target, StandardCopyOption.ATOMIC_MOVE);
      }
    } catch (IOException ignored) {
      // The failure that led here is the one to report.
    }
  }

  @Override
  public void discard() {
    Unfinished.delete(temporary);
    if (Files.exists(target)) {
      Unfinished.delete(earlier);
    }
  }
}
