package org.pottsflow.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pottsflow.image.InputException;

class AtomicFileTest {
  @TempDir Path folder;

  private static AtomicFile.Content text(String text) {
    return out -> out.write(text.getBytes(UTF_8));
  }

  private static void assertRefused(Path path, String cause) {
    String message = path + ": cannot be written: " + cause;
    assertThatThrownBy(() -> AtomicFile.requireWritable(path))
        .isInstanceOf(InputException.class)
        .hasMessage(message);
    assertThatThrownBy(() -> AtomicFile.write(path, text("new"))).hasMessage(message);
  }

  @Test
  void theEarlierFileStaysUntilTheNewOneIsWhole() throws IOException {
    Path file = Files.writeString(folder.resolve("a"), "earlier");
    AtomicFile.write(
        file,
        out -> {
          out.write(new byte[200_000]);
          out.close();
          assertThat(file).hasContent("earlier");
        });
    assertThat(file).hasSize(200_000);
    assertThat(AnyFiles.names(folder)).containsExactly("a");
  }

  @Test
  void aFullDiskIsNamedAndLosesNothing() throws IOException {
    Path file = Files.writeString(folder.resolve("a"), "earlier");
    AtomicFile.Content failing =
        out -> {
          out.write(new byte[200_000]);
          throw new UncheckedIOException(new IOException("No space left on device"));
        };
    assertThatThrownBy(() -> AtomicFile.write(file, failing))
        .hasMessage(file + ": cannot be written: the disk is full");
    assertThat(file).hasContent("earlier");
    assertThat(AnyFiles.names(folder)).containsExactly("a");
  }

  @Test
  void checkingLeavesNothingBehind() {
    AtomicFile.requireWritable(folder.resolve("a"));
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  @NeedsPosix
  void aNewFileHasOrdinaryPermissionsAndAReplacedOneKeepsItsOwn() throws IOException {
    Path file = folder.resolve("a");
    AtomicFile.write(file, text("1"));
    assertThat(Files.getPosixFilePermissions(file))
        .isEqualTo(Files.getPosixFilePermissions(Files.createFile(folder.resolve("ordinary"))));

    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-rw----"));
    AtomicFile.write(file, text("2"));
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-rw----");
  }

  @Test
  @NeedsPosix
  void aSymbolicLinkStaysAndItsTargetIsWritten() throws IOException {
    Path target = Files.createDirectory(folder.resolve("real")).resolve("a");
    Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("real/a"));
    for (String content : new String[] {"created", "replaced"}) {
      AtomicFile.write(link, text(content));
      assertThat(link).isSymbolicLink();
      assertThat(target).hasContent(content);
    }
  }

  @Test
  @OnDisk
  void theLongestNameWorksAndALongerOneIsRefused() {
    Path longest = folder.resolve("n".repeat(255));
    AtomicFile.write(longest, text("whole"));
    assertThat(longest).hasContent("whole");
    assertRefused(folder.resolve("n".repeat(256)), "file name too long");
  }

  @Test
  @NeedsPosix
  void aPathThatCannotBeAFileIsRefusedWithItsCause() throws IOException {
    assertRefused(folder, "it is a folder");
    assertRefused(folder.resolve("absent/a"), "its folder does not exist");
    Path file = Files.createFile(folder.resolve("file"));
    assertRefused(file.resolve("a"), "a part of its path is a file, not a folder");
    Path loop = Files.createSymbolicLink(folder.resolve("loop"), Path.of("loop"));
    assertThatThrownBy(() -> AtomicFile.write(loop, text("new")))
        .hasMessageContaining("symbolic link");
  }

  @Test
  @NeedsPosix
  void aPipeIsNeverReplaced() throws Exception {
    Path pipe = folder.resolve("pipe");
    assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor()).isZero();
    assertRefused(pipe, "it is a device or a pipe, not a file");
    assertThat(Files.isRegularFile(pipe)).isFalse();
  }

  @Test
  @NeedsPosix
  void writeProtectionIsRespected() throws IOException {
    Path file = Files.createFile(folder.resolve("a"));
    Path locked = Files.createDirectory(folder.resolve("locked"));
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("r--r--r--"));
    Files.setPosixFilePermissions(locked, PosixFilePermissions.fromString("r-xr-xr-x"));
    assumeFalse(Files.isWritable(file), "nothing is protected from root");
    assertRefused(file, "it is read-only");
    assertRefused(locked.resolve("a"), "its folder is not writable");
  }

  @Test
  void aGroupThatFailsPartWayLeavesTheDiskAsItWas() throws IOException {
    Path earlier = Files.writeString(folder.resolve("a"), "earlier");
    try (FileGroup group = new FileGroup()) {
      group.add(earlier, text("new"));
      group.addFolder(folder.resolve("masks"));
      group.add(folder.resolve("masks/b"), text("new"));
      assertThatThrownBy(() -> group.add(folder.resolve("masks/../a"), text("again")))
          .hasMessageContaining("two outputs");
    }
    assertThat(earlier).hasContent("earlier");
    assertThat(AnyFiles.names(folder)).containsExactly("a");
  }

  @Test
  void ifOneFileCannotBeReplacedTheEarlierSetStaysWhole() throws IOException {
    Path first = Files.writeString(folder.resolve("first"), "earlier");
    Path blocked = folder.resolve("blocked");
    try (FileGroup group = new FileGroup()) {
      for (Path file : List.of(first, folder.resolve("new"), blocked)) {
        group.add(file, out -> out.write('x'));
      }
      Files.createDirectories(blocked.resolve("inside"));
      assertThatThrownBy(group::commit).hasMessageContaining("blocked");
    }
    assertThat(first).hasContent("earlier");
    assertThat(AnyFiles.names(folder)).containsExactlyInAnyOrder("first", "blocked");
  }
}
