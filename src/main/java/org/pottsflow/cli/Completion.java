package org.pottsflow.cli;

import picocli.AutoComplete;

/** Prints the bash completion script, for packaging/build. */
final class Completion {
  private Completion() {}

  public static void main(String[] arguments) {
    System.out.print(script());
  }

  static String script() {
    return AutoComplete.bash("pottsflow", Main.parser());
  }
}
