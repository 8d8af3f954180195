package org.pottsflow.image;

import java.util.Arrays;
import java.util.Optional;

/** The three ways to cut a stack into slices. A slice's own coordinates are u and v. */
public enum Plane {
  XY(0, 1, 2),
  XZ(0, 2, 1),
  YZ(1, 2, 0);

  private final int u;
  private final int v;
  private final int normal;

  Plane(int u, int v, int normal) {
    this.u = u;
    this.v = v;
    this.normal = normal;
  }

  /** The first plane of which one slice holds a whole box. */
  public static Optional<Plane> ofFlat(Box box) {
    return Arrays.stream(values()).filter(plane -> box.length(plane.normal) == 1).findFirst();
  }

  /** The grid's axis, 0 to 2, along which u runs. */
  public int u() {
    return u;
  }

  public int v() {
    return v;
  }

  /** The axis along which the slices are counted. */
  public int normal() {
    return normal;
  }

  /** The x, y and z of a pixel of a slice. */
  public int[] voxel(int atU, int atV, int slice) {
    int[] voxel = new int[3];
    voxel[u] = atU;
    voxel[v] = atV;
    voxel[normal] = slice;
    return voxel;
  }

  /** Where a pixel of a slice lies in an array over the grid. */
  public int index(Grid grid, int atU, int atV, int slice) {
    return atU * grid.stride(u) + atV * grid.stride(v) + slice * grid.stride(normal);
  }

  /** One slice as a flat grid, with u as its x and v as its y. */
  public Grid slice(Grid grid) {
    Spacing h = grid.spacing();
    return new Grid(
        grid.length(u),
        grid.length(v),
        1,
        new Spacing(h.along(u), h.along(v), h.along(normal), h.unit()));
  }
}
