package org.pottsflow.io.project;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import com.google.gson.Strictness;
import java.io.ByteArrayInputStream;
import java.io.InputStreamReader;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pottsflow.image.InputException;
import org.pottsflow.io.Sha256;

/**
 * The first line of a project file: its format, its version, and the checksum of all other lines.
 * The version is read without the rest, which a later version may lay out in any way.
 */
final class Envelope {
  static final int HEAD_BYTES = 256;

  static final int VERSION = 9;
  private static final Pattern FORMAT = Pattern.compile("\"format\"\\s*:\\s*\"pottsflow\"");
  private static final Pattern VERSION_FIELD = Pattern.compile("\"version\"\\s*:\\s*([1-9]\\d*)");
  private static final Gson GSON =
      new GsonBuilder()
          .setStrictness(Strictness.STRICT)
          .setPrettyPrinting()
          .disableHtmlEscaping()
          .create();

  private Envelope() {}

  static boolean isProject(byte[] head) {
    return FORMAT.matcher(new String(head, ISO_8859_1)).find();
  }

  /** The format version, if this release reads it. */
  static int knownVersion(byte[] head) {
    if (!isProject(head)) {
      throw new InputException("it is not a PottsFlow project, or its beginning is damaged");
    }
    Matcher version = VERSION_FIELD.matcher(new String(head, ISO_8859_1));
    if (!version.find()) {
      throw new IllegalArgumentException("it has no version");
    }
    if (version.group(1).length() > 9 || Integer.parseInt(version.group(1)) > VERSION) {
      throw new InputException(
          "a newer PottsFlow saved this project, in format version %s; this one reads up to version %s"
              .formatted(version.group(1), VERSION));
    }
    return Integer.parseInt(version.group(1));
  }

  static byte[] seal(JsonObject project) {
    // The pretty form begins with a line that holds the brace alone; the first line replaces it.
    byte[] body = (GSON.toJson(project).substring("{\n".length()) + "\n").getBytes(UTF_8);
    byte[] line = (firstLine(VERSION, body, 0) + "\n").getBytes(UTF_8);
    byte[] file = Arrays.copyOf(line, line.length + body.length);
    System.arraycopy(body, 0, file, line.length, body.length);
    return file;
  }

  static JsonFields open(byte[] file) {
    String head = new String(file, 0, Math.min(file.length, HEAD_BYTES), ISO_8859_1);
    int bodyStart = head.indexOf('\n') + 1;
    if (!head.substring(0, bodyStart)
        .strip()
        .equals(firstLine(knownVersion(head.getBytes(ISO_8859_1)), file, bodyStart))) {
      throw new IllegalArgumentException(
          "its checksum does not match, so it was cut short or altered");
    }
    InputStreamReader text = new InputStreamReader(new ByteArrayInputStream(file), UTF_8);
    return new JsonFields(GSON.fromJson(text, JsonObject.class));
  }

  /** Carriage returns do not count, because version control and mail add them to text files. */
  private static String firstLine(int version, byte[] bytes, int bodyStart) {
    MessageDigest digest = Sha256.start();
    int from = bodyStart;
    for (int i = bodyStart; i <= bytes.length; i++) {
      if (i == bytes.length || bytes[i] == '\r') {
        digest.update(bytes, from, i - from);
        from = i + 1;
      }
    }
    return "{\"format\": \"pottsflow\", \"version\": %s, \"sha256\": \"%s\","
        .formatted(version, Sha256.finish(digest));
  }
}
