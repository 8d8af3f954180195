package org.pottsflow.notice;

/** What a user can do about a {@link Notice}. A {@link Wording} says how, in one front end. */
public enum Remedy {
  NONE,
  /** Start with more memory. The notice's value is the gigabytes that would do. */
  MORE_MEMORY,
  MORE_ITERATIONS,
  /** Take a balance of the steps nearer to the default. */
  USUAL_STEPS,
  /** Replace a project's stored result. */
  SOLVE_AGAIN,
  /** Give the size of a pixel, and its unit. */
  CALIBRATE,
  /** Choose how other images' values are matched to the painted one's. */
  NORMALIZE,
  USE_APPEARANCE,
  CHOOSE_FRAME,
  CHOOSE_SERIES,
  /** Say which of a file's axes are slices, channels and time. */
  NAME_AXES,
  /** Take another of an image's resolutions. */
  CHOOSE_LEVEL,
  CHOOSE_BACKGROUND,
  /** Name the values of a seed image that mean no seed. */
  NAME_UNLABELLED,
  /** Read a segmentation's values as objects, and not as labels. */
  READ_AS_OBJECTS,
  /** Do without an output or an option. The notice's value is its key. */
  LEAVE_OUT,
  /** Segment a folder's images one by one. */
  RUN_FOLDER,
  /** Allow a folder run to replace files that PottsFlow did not write. */
  OVERWRITE
}
