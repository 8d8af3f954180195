package org.pottsflow.segmentation;

import static java.util.Objects.requireNonNullElse;

/** The release of PottsFlow that is running. */
public final class Release {
  private Release() {}

  /** Its number, from the jar's manifest. */
  public static String number() {
    return requireNonNullElse(Release.class.getPackage().getImplementationVersion(), "unpackaged");
  }
}
