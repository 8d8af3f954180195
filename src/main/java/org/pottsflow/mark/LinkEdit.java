package org.pottsflow.mark;

import org.jspecify.annotations.Nullable;

/**
 * A link through time that a user made or broke. It names objects by a voxel of each, as their
 * numbers change with every stroke.
 *
 * @param voxel the flat index of one in the later object
 * @param earlier where that object comes from, or null if it comes from none
 */
public record LinkEdit(int voxel, @Nullable Place earlier) {
  /** A voxel of a time point, which counts from 0. */
  public record Place(int frame, int voxel) {}
}
