package org.pottsflow.io.image;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pottsflow.io.Sha256;
import org.pottsflow.io.UserFiles;

/**
 * The SHA-256 of an image's files. Working it out reads them whole, so that waits until it is asked
 * for, or is compared with another.
 */
public final class Fingerprint {
  private final List<Path> files;
  private @Nullable String sha256;

  Fingerprint(List<Path> files) {
    this.files = files;
  }

  /** One that was stored. */
  public Fingerprint(String sha256) {
    if (!sha256.matches("[0-9a-f]{64}")) {
      throw new IllegalArgumentException("a checksum is 64 hexadecimal digits");
    }
    this.files = List.of();
    this.sha256 = sha256;
  }

  /** Works it out now, before the files can change. */
  public synchronized void fix() {
    if (sha256 == null) {
      List<String> sums = files.stream().map(Fingerprint::checksum).sorted().toList();
      MessageDigest all = Sha256.start();
      sums.forEach(sum -> all.update(sum.getBytes(US_ASCII)));
      sha256 = sums.size() == 1 ? sums.get(0) : Sha256.finish(all);
    }
  }

  /** That of one file, or else that of the files' sorted checksums. */
  public synchronized String sha256() {
    fix();
    return requireNonNull(sha256);
  }

  private static String checksum(Path file) {
    MessageDigest digest = Sha256.start();
    try (InputStream in = new DigestInputStream(Files.newInputStream(file), digest)) {
      in.transferTo(OutputStream.nullOutputStream());
    } catch (IOException e) {
      throw UserFiles.unreadable(file, e);
    }
    return Sha256.finish(digest);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other || (other instanceof Fingerprint that && sha256().equals(that.sha256()));
  }

  /** A constant, so that a link can be a key without its file being read. */
  @Override
  public int hashCode() {
    return 0;
  }
}
