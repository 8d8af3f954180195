package org.pottsflow.cli.console;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Refusal;
import org.pottsflow.segmentation.Divergence;
import picocli.CommandLine.ExecutionException;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** What the user is told when a command fails: one line, and an exit code. */
public final class Failure extends RuntimeException {
  private final int exitCode;

  /** A failure that is not the input's fault. Bad input is an {@link InputException}. */
  public Failure(String message) {
    this(message, ExitCode.SOFTWARE);
  }

  private Failure(String message, int exitCode) {
    this(message, exitCode, null);
  }

  private Failure(String message, int exitCode, @Nullable Throwable cause) {
    super(message, cause);
    this.exitCode = exitCode;
  }

  public static Failure of(Throwable fault) {
    // Worker threads and picocli wrap what was thrown.
    for (Throwable cause = fault; cause != null; cause = cause.getCause()) {
      if (cause instanceof Failure failure) {
        return failure;
      } else if (cause instanceof InputException refusal) {
        return new Failure(
            Terminal.WORDING.line(Refusal.noticeOf(refusal)),
            Divergence.caused(refusal) ? ExitCode.SOFTWARE : ExitCode.USAGE,
            cause);
      } else if (cause instanceof ParameterException usage) {
        return ofUsage(usage);
      } else if (cause instanceof OutOfMemoryError) {
        return new Failure(
            "out of memory with a heap of "
                + (Runtime.getRuntime().maxMemory() >> 20)
                + " MB; give it more, as in POTTSFLOW_MEMORY=8g or java -Xmx8g",
            ExitCode.SOFTWARE,
            cause);
      } else if (cause instanceof IOException && fault instanceof UncheckedIOException) {
        return new Failure(cause.toString());
      }
    }
    Throwable cause = fault instanceof ExecutionException ? fault.getCause() : null;
    return cause == null ? new Failure("internal error: " + fault + origin(fault)) : of(cause);
  }

  private static Failure ofUsage(ParameterException fault) {
    String help = "see '" + fault.getCommandLine().getCommandSpec().qualifiedName() + " --help'";
    if (fault instanceof UnmatchedArgumentException unmatched) {
      Set<String> commands = fault.getCommandLine().getSubcommands().keySet();
      if (!commands.isEmpty()) {
        help = "a command comes first: " + String.join(", ", commands);
      } else if (unmatched.isUnknownOption() && !unmatched.getSuggestions().isEmpty()) {
        help = "did you mean " + String.join(" or ", unmatched.getSuggestions()) + "?";
      }
    }
    return new Failure(fault.getMessage() + "; " + help, ExitCode.USAGE);
  }

  /** The place in our code, which stands in for a stack trace in a bug report. */
  private static String origin(Throwable fault) {
    return Arrays.stream(fault.getStackTrace())
        .filter(frame -> frame.getClassName().startsWith("org.pottsflow."))
        .findFirst()
        .map(frame -> " (" + frame.getFileName() + ":" + frame.getLineNumber() + ")")
        .orElse("");
  }

  /** The same failure, naming the file that it concerns unless it does so already. */
  public Failure concerning(Path file) {
    String message = String.valueOf(getMessage());
    return message.startsWith(file + ": ")
        ? this
        : new Failure(file + ": " + message, exitCode, getCause());
  }

  public int exitCode() {
    return exitCode;
  }

  public String line() {
    return Terminal.message(String.valueOf(getMessage()));
  }
}
