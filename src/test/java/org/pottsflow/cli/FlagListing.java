package org.pottsflow.cli;

import java.util.Locale;
import java.util.SortedSet;
import java.util.TreeSet;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The commands and flags, as one line for each form in which a script can write them. */
final class FlagListing {
  private FlagListing() {}

  static SortedSet<String> flags() {
    SortedSet<String> lines = new TreeSet<>();
    CommandLine parser = Main.parser();
    add(parser.getCommandSpec(), lines);
    parser.getSubcommands().values().forEach(command -> add(command.getCommandSpec(), lines));
    return lines;
  }

  /** The words of each flag that takes one of a fixed set, as "command flag word". */
  static SortedSet<String> words() {
    SortedSet<String> lines = new TreeSet<>();
    for (CommandLine command : Main.parser().getSubcommands().values()) {
      for (OptionSpec flag : command.getCommandSpec().options()) {
        if (flag.type().isEnum()) {
          for (String word : flag.completionCandidates()) {
            String line = command.getCommandName() + " " + flag.longestName() + " " + word;
            lines.add(line.toLowerCase(Locale.ROOT));
          }
        }
      }
    }
    return lines;
  }

  private static void add(CommandSpec command, SortedSet<String> lines) {
    String name = command.qualifiedName();
    lines.add(name);
    for (OptionSpec flag : command.options()) {
      for (String spelling : flag.names()) {
        addForms(name + " " + spelling, flag, lines);
      }
    }
    for (int i = 0; i < command.positionalParameters().size(); i++) {
      addForms(name + " argument " + (i + 1), command.positionalParameters().get(i), lines);
    }
  }

  private static void addForms(String name, ArgSpec argument, SortedSet<String> lines) {
    if (!argument.required()) {
      lines.add(name + ": may be left out");
    }
    if (argument.isOption() && argument.arity().min() == 0) {
      lines.add(name + ": without a value");
    }
    if (argument.arity().max() > 0 && !argument.typeInfo().isBoolean()) {
      lines.add(name + ": with a value");
    }
    if (argument.splitRegex().equals(",")) {
      lines.add(name + ": with a list");
    }
  }
}
