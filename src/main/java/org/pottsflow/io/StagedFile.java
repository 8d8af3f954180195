package org.pottsflow.io;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.Locale;
import java.util.Objects;
import org.pottsflow.image.InputException;

/**
 * A temporary file in the folder of the file that it will replace.
 *
 * @param path as the user gave it, for messages
 * @param target the same file with every symbolic link followed
 */
record StagedFile(Path path, Path target, Path temporary) implements Staged {
  private static final int MAX_LINKS = 40;

  /** A file that {@code replaces} the one at the path, or only lies beside it. */
  static StagedFile beside(Path path, boolean replaces) {
    try {
      if (replaces) {
        requireReplaceable(path);
      }
      Path target = followLinks(path);
      Path temporary = Unfinished.create(() -> Files.createFile(Unfinished.nameBeside(target)));
      return new StagedFile(path, target, temporary);
    } catch (IOException e) {
      throw refusal(path, e);
    }
  }

  StagedOutput open() {
    try {
      FileChannel channel = FileChannel.open(temporary, StandardOpenOption.WRITE);
      inheritPermissions();
      return new StagedOutput(path, channel);
    } catch (IOException e) {
      throw refusal(path, e);
    }
  }

  @Override
  public void moveIntoPlace() {
    try {
      Files.move(
          temporary, target, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
      Unfinished.forget(temporary);
    } catch (AccessDeniedException e) {
      // The folder took the temporary file. Windows refuses to replace a file that is open.
      throw refusal(path, "another program has it open, or it is protected");
    } catch (IOException e) {
      throw refusal(path, e);
    }
  }

  /**
   * Gives the file that will be replaced a second name, from which {@link #restore} can bring it
   * back.
   */
  @Override
  public void keepEarlier() {
    try {
      if (Files.exists(target)) {
        Unfinished.create(this::linkOrCopy);
      }
    } catch (IOException e) {
      throw refusal(path, e);
    }
  }

  private Path linkOrCopy() throws IOException {
    try {
      return Files.createLink(earlier(), target);
    } catch (IOException | UnsupportedOperationException noHardLinks) {
      return Files.copy(target, earlier(), StandardCopyOption.COPY_ATTRIBUTES);
    }
  }

  private Path earlier() {
    return temporary.resolveSibling(
        String.valueOf(temporary.getFileName()).replace(".tmp", "-earlier.tmp"));
  }

  @Override
  public void restore() {
    try {
      if (Files.exists(earlier())) {
        Files.move(
            earlier(), target, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
      } else {
        Files.deleteIfExists(target);
      }
    } catch (IOException ignored) {
      // The failure that led here is the one to report.
    }
  }

  @Override
  public void discard() {
    Unfinished.delete(temporary);
    Unfinished.delete(earlier());
  }

  /** Makes a move survive a power cut. */
  static void syncFolder(Path folder) {
    try (FileChannel channel = FileChannel.open(folder)) {
      channel.force(true);
    } catch (IOException unsupported) {
      // Windows and some network drives cannot open a folder. The file is whole either way.
    }
  }

  static InputException refusal(Path path, String cause) {
    return new InputException(path + ": cannot be written: " + cause);
  }

  static InputException refusal(Path path, Exception failure) {
    return new InputException(path + ": cannot be written: " + causeOf(failure), failure);
  }

  private static String causeOf(Throwable failure) {
    if (failure.getCause() instanceof IOException cause) {
      return causeOf(cause);
    }
    if (failure instanceof NoSuchFileException) {
      return "its folder does not exist";
    }
    if (failure instanceof AccessDeniedException) {
      return "its folder is not writable";
    }
    String reason = failure instanceof FileSystemException e ? e.getReason() : failure.getMessage();
    String text = Objects.toString(reason, "the system gave no cause").toLowerCase(Locale.ROOT);
    if (text.contains("no space left") || text.contains("not enough space")) {
      return "the disk is full";
    }
    return text.equals("not a directory") ? "a part of its path is a file, not a folder" : text;
  }

  private static void requireReplaceable(Path path) throws IOException {
    BasicFileAttributes existing;
    try {
      existing = Files.readAttributes(path, BasicFileAttributes.class);
    } catch (NoSuchFileException absent) {
      return;
    }
    if (existing.isDirectory()) {
      throw refusal(path, "it is a folder");
    }
    if (!existing.isRegularFile()) {
      throw refusal(path, "it is a device or a pipe, not a file");
    }
    if (!Files.isWritable(path)) {
      throw refusal(path, "it is read-only");
    }
  }

  /** Unlike {@link Path#toRealPath}, this also follows a link to a file that does not exist yet. */
  static Path followLinks(Path path) throws IOException {
    Path file = path.toAbsolutePath();
    for (int links = 0; links < MAX_LINKS && Files.isSymbolicLink(file); links++) {
      file = file.resolveSibling(Files.readSymbolicLink(file));
    }
    return Objects.requireNonNull(file.getParent()).toRealPath().resolve(file.getFileName());
  }

  private void inheritPermissions() {
    PosixFileAttributeView view =
        Files.getFileAttributeView(temporary, PosixFileAttributeView.class);
    if (view == null || !Files.exists(target)) {
      return;
    }
    try {
      PosixFileAttributes earlier = Files.readAttributes(target, PosixFileAttributes.class);
      view.setPermissions(earlier.permissions());
      view.setGroup(earlier.group());
      view.setOwner(earlier.owner());
    } catch (IOException notAllowed) {
      // Some file systems have no permissions, and only root may change an owner. Save anyway.
    }
  }
}
