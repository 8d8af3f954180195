package org.pottsflow.gui.file;

import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * One window's place for autosaved work. The window holds a lock on it, which the system releases
 * when the process dies; so work in a slot that nobody has locked is that of a lost window.
 */
public final class RecoverySlot implements AutoCloseable {
  private static final String LOCK = ".lock";

  // On POSIX, closing any channel to a file drops the process's lock on it. So a lock file that
  // this process holds is never opened a second time.
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path lockFile;
  private final FileChannel lock;

  private RecoverySlot(Path lockFile, FileChannel lock) {
    this.lockFile = lockFile;
    this.lock = lock;
  }

  public static RecoverySlot create(Path stateFolder) throws IOException {
    Path folder = Files.createDirectories(folderIn(stateFolder));
    Path lockFile = folder.resolve(UUID.randomUUID() + LOCK);
    return claim(lockFile).orElseThrow(() -> new IOException("cannot lock " + lockFile));
  }

  /** Takes over the newest slot that holds the work of a lost window. */
  public static Optional<RecoverySlot> claimAbandoned(Path stateFolder) throws IOException {
    File[] locks = folderIn(stateFolder).toFile().listFiles((in, name) -> name.endsWith(LOCK));
    List<Path> withWork =
        Arrays.stream(locks == null ? new File[0] : locks)
            .map(File::toPath)
            .filter(lockFile -> !HELD.contains(lockFile) && Files.exists(projectOf(lockFile)))
            .sorted(Comparator.comparing(lockFile -> -projectOf(lockFile).toFile().lastModified()))
            .toList();
    for (Path lockFile : withWork) {
      Optional<RecoverySlot> slot = claim(lockFile);
      if (slot.isPresent()) {
        return slot;
      }
    }
    return Optional.empty();
  }

  /** The project file that holds the work. */
  public Path project() {
    return projectOf(lockFile);
  }

  /**
   * The user's own project file that the work may be saved to. There is none if the work was never
   * saved, or if that file has been saved again since, and so holds newer work.
   */
  public Optional<Path> origin() throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate((int) lock.size());
    lock.read(bytes, 0);
    String text = new String(bytes.array(), StandardCharsets.UTF_8);
    long autosaved = project().toFile().lastModified();
    return text.isEmpty() || new File(text).lastModified() > autosaved
        ? Optional.empty()
        : Optional.of(Path.of(text));
  }

  public void setOrigin(@Nullable Path origin) throws IOException {
    String text = origin == null ? "" : origin.toAbsolutePath().toString();
    lock.truncate(0).write(StandardCharsets.UTF_8.encode(text), 0);
  }

  /** Deletes the work, and gives up the slot. */
  public void discard() throws IOException {
    Files.deleteIfExists(project());
    close();
    Files.deleteIfExists(lockFile);
  }

  /** Gives up the slot, and leaves its work to be offered again. */
  @Override
  public void close() throws IOException {
    if (lock.isOpen()) {
      lock.close();
      HELD.remove(lockFile);
    }
  }

  private static Optional<RecoverySlot> claim(Path lockFile) throws IOException {
    FileChannel channel =
        FileChannel.open(
            lockFile, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
    if (tryLock(channel)) {
      HELD.add(lockFile);
      return Optional.of(new RecoverySlot(lockFile, channel));
    }
    channel.close();
    return Optional.empty();
  }

  private static boolean tryLock(FileChannel channel) {
    try {
      return channel.tryLock() != null;
    } catch (IOException noLocksHere) {
      // Some network folders have no locks. Offering work twice is better than never saving it.
      return true;
    }
  }

  private static Path folderIn(Path stateFolder) {
    return stateFolder.resolve("recovery");
  }

  private static Path projectOf(Path lockFile) {
    return lockFile.resolveSibling(lockFile.getFileName().toString().replace(LOCK, ".pottsflow"));
  }
}
