package org.pottsflow.cli.console;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** What is written to standard error, and whether that is a terminal. */
public final class Terminal {
  private Terminal() {}

  /** One line, even where a file's name holds a line break or an escape sequence. */
  static String message(String text) {
    return "pottsflow: " + printable(text);
  }

  public static String warning(String text) {
    return message("warning: " + text);
  }

  public static String printable(String text) {
    return text.replaceAll("\\p{Cc}+", " ");
  }

  /** Java's console covers only standard input and output, so on Linux /proc is read. */
  static boolean showsStandardError() {
    if ("dumb".equals(System.getenv("TERM"))) {
      return false;
    }
    try {
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException | UnsupportedOperationException notLinux) {
      return hasConsole();
    }
  }

  @SuppressWarnings("SystemConsoleNull") // Only JDK 22 to 24 offer a console without a terminal.
  private static boolean hasConsole() {
    return System.console() != null;
  }
}
