package org.pottsflow.mark;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pottsflow.image.Plane;

/** An immutable set of a stack's slices, in any of its three planes. */
public final class Slices {
  public static final Slices NONE = new Slices(List.of(new BitSet(), new BitSet(), new BitSet()));

  private final List<BitSet> byNormal;

  private Slices(List<BitSet> byNormal) {
    this.byNormal = byNormal;
  }

  /** A copy of those of one plane. */
  public BitSet of(Plane plane) {
    return (BitSet) byNormal.get(plane.normal()).clone();
  }

  public boolean contains(Plane plane, int slice) {
    return byNormal.get(plane.normal()).get(slice);
  }

  /** The same with other slices in one plane. */
  public Slices with(Plane plane, BitSet slices) {
    List<BitSet> next = new ArrayList<>(byNormal);
    next.set(plane.normal(), (BitSet) slices.clone());
    return new Slices(next);
  }

  /** The same with one slice, or without it. */
  public Slices with(Plane plane, int slice, boolean member) {
    BitSet slices = of(plane);
    slices.set(slice, member);
    return with(plane, slices);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Slices that && byNormal.equals(that.byNormal);
  }

  @Override
  public int hashCode() {
    return byNormal.hashCode();
  }
}
