package org.pottsflow.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.pottsflow.cli.console.Failure;
import org.pottsflow.cli.console.Version;
import org.pottsflow.cli.option.Converters;
import org.pottsflow.cli.option.ParameterOptions;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.RunLast;

/** The entry point: it picks the command, runs it, and turns any failure into one line. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    // Parsing needs none of these, and loading them is a noticeable part of start-up.
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    System.setProperty("picocli.disable.closures", "true");
    // Charts are drawn without a display, which may be set but gone.
    System.setProperty("java.awt.headless", "true");
    PrintWriter out = new PrintWriter(System.out, true, UTF_8);
    PrintWriter err = new PrintWriter(System.err, true, Charset.defaultCharset());
    System.exit(run(out, err, arguments));
  }

  /** Runs one command line and returns its exit code. */
  static int run(PrintWriter out, PrintWriter err, String... arguments) {
    try {
      CommandLine parser = parser(arguments).setOut(out).setErr(err);
      int code = new RunLast().execute(parser.parseArgs(arguments));
      if (out.checkError()) {
        throw new Failure("standard output could not be written");
      }
      return code;
    } catch (RuntimeException | Error fault) {
      Failure failure = Failure.of(fault);
      err.println(failure.line());
      return failure.exitCode();
    } finally {
      err.flush();
    }
  }

  private static Map<String, Supplier<Object>> subcommands() {
    Map<String, Supplier<Object>> commands = new LinkedHashMap<>();
    commands.put("segment", SegmentCommand::new);
    commands.put("batch", BatchCommand::new);
    commands.put("score", ScoreCommand::new);
    commands.put("compare", CompareCommand::new);
    commands.put("bench", BenchCommand::new);
    commands.put("info", InfoCommand::new);
    commands.put("reproduce", ReproduceCommand::new);
    return commands;
  }

  static CommandLine parser(String... arguments) {
    CommandLine parser = new CommandLine(new WindowCommand());
    Map<String, Supplier<Object>> commands = subcommands();
    // Reading a command's annotations is slow, so only the one that was named is read.
    if (arguments.length > 0 && commands.containsKey(arguments[0])) {
      commands.keySet().removeIf(name -> !name.equals(arguments[0]));
    }
    commands.forEach((name, command) -> parser.addSubcommand(name, withHelp(command.get())));
    return parser
        .registerConverter(Path.class, Converters::path)
        .registerConverter(Double.class, Converters::number)
        .registerConverter(Integer.class, Converters::wholeNumber)
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setUsageHelpWidth(100)
        .setUsageHelpLongOptionsMaxWidth(28);
  }

  private static CommandLine withHelp(Object command) {
    CommandSpec spec = CommandSpec.forAnnotatedObject(command);
    spec.mixinStandardHelpOptions(true).versionProvider(new Version());
    spec.usageMessage().sortOptions(false).abbreviateSynopsis(true).optionListHeading("%nFlags:%n");
    if (spec.mixins().values().stream().anyMatch(m -> m.userObject() instanceof ParameterOptions)) {
      spec.usageMessage().footerHeading("%nDefaults:%n  " + ParameterOptions.defaults() + "%n");
    }
    return new CommandLine(spec);
  }
}
