package org.pottsflow.io.export.picture;

import java.util.stream.Stream;

/** The versions of OME-Zarr that are written. */
public enum ZarrVersion {
  /** On Zarr 2, which every reader takes. */
  ON_ZARR_2("0.4"),
  ON_ZARR_3("0.5");

  public static final ZarrVersion USUAL = ON_ZARR_2;

  private final String number;

  ZarrVersion(String number) {
    this.number = number;
  }

  public String number() {
    return number;
  }

  /** The version with a number such as "0.4". */
  public static ZarrVersion of(String number) {
    return Stream.of(values())
        .filter(version -> version.number.equals(number))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "the version of OME-Zarr must be 0.4 or 0.5, but was " + number));
  }
}
