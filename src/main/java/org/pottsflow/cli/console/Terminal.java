package org.pottsflow.cli.console;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.pottsflow.notice.Notice;
import org.pottsflow.notice.Wording;

/** What is written to standard error, and whether that is a terminal. */
public final class Terminal {
  /** The remedies, as flags. */
  static final Wording WORDING =
      (remedy, value) ->
          switch (remedy) {
            case NONE -> "";
            case MORE_MEMORY ->
                "if the machine has that much, start with POTTSFLOW_MEMORY=%sg or java -Xmx%<sg"
                    .formatted(value);
            case MORE_ITERATIONS -> "--max-iterations raises it";
            case USUAL_STEPS -> "try --s nearer to its default, or smaller costs";
            case SOLVE_AGAIN -> "solve again first, with --solve";
            case CALIBRATE -> "--pixel-size X,Y,Z and --unit set the true size";
            case NORMALIZE -> "--normalize chooses how values are matched";
            case USE_APPEARANCE -> "--model appearance does not";
            case CHOOSE_FRAME -> "--frame T chooses the time point";
            case CHOOSE_SERIES -> "--series chooses an image's by its number";
            case NAME_AXES -> "--axes names them, slowest first, as in --axes TZYX";
            case CHOOSE_LEVEL -> "--level chooses one by its number";
            case CHOOSE_BACKGROUND -> "--background ID names one";
            case NAME_UNLABELLED -> "--unlabelled names the values that mean no seed";
            case READ_AS_OBJECTS -> "--from-instances reads each value as one object";
            case LEAVE_OUT -> "leave out --" + value;
            case RUN_FOLDER -> "give one file, or use batch";
            case OVERWRITE -> "choose another folder, or add --overwrite";
          };

  private Terminal() {}

  /** One line, even where a file's name holds a line break or an escape sequence. */
  static String message(String text) {
    return "pottsflow: " + printable(text);
  }

  public static String warning(String text) {
    return message("warning: " + text);
  }

  public static String warning(Notice notice) {
    return warning(WORDING.line(notice));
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
