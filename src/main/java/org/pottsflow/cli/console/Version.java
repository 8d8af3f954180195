package org.pottsflow.cli.console;

import org.pottsflow.segmentation.Release;
import picocli.CommandLine.IVersionProvider;

/** What --version prints. */
public final class Version implements IVersionProvider {

  @Override
  public String[] getVersion() {
    return new String[] {"PottsFlow " + Release.number()};
  }
}
