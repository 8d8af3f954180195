package org.pottsflow.cli.console;

import static java.util.Objects.requireNonNullElse;

import picocli.CommandLine.IVersionProvider;

/** The release, from the jar's manifest. */
public final class Version implements IVersionProvider {
  static String number() {
    return requireNonNullElse(Version.class.getPackage().getImplementationVersion(), "unpackaged");
  }

  @Override
  public String[] getVersion() {
    return new String[] {"PottsFlow " + number()};
  }
}
