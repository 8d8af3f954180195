package org.pottsflow.gui.viewer;

import java.util.List;
import java.util.stream.IntStream;
import javafx.scene.paint.CycleMethod;
import javafx.scene.paint.LinearGradient;
import javafx.scene.paint.Stop;
import org.pottsflow.image.ChannelStatistics;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Plane;
import org.pottsflow.render.Lookup;

/**
 * One slice of a map such as a cost, in the colours of a ramp. It may be coarser than the image.
 */
public final class HeatLayer implements Layer {
  /** Evenly spaced stops of matplotlib's "inferno", which is even in lightness. */
  private static final int[] STOPS = {0x000004, 0x420A68, 0x932667, 0xDD513A, 0xFCA50A, 0xFCFFA4};

  private static final int[] RAMP = IntStream.range(0, 256).map(HeatLayer::rampAt).toArray();

  private final Grid grid;
  private final Plane plane;
  private final byte[] levels;
  private final boolean translucent;

  private HeatLayer(
      Grid grid, Plane plane, float[] slice, float low, float high, boolean translucent) {
    this.grid = grid;
    this.plane = plane;
    this.translucent = translucent;
    levels = new byte[slice.length];
    float gain = high > low ? 255 / (high - low) : 1;
    for (int i = 0; i < slice.length; i++) {
      levels[i] = (byte) Math.max(0, Math.min(255, (int) ((slice[i] - low) * gain)));
    }
  }

  /** Opaque, from the lowest to the highest finite value. */
  public static HeatLayer ofCosts(Grid grid, Plane plane, float[] slice) {
    ChannelStatistics range = ChannelStatistics.of(slice);
    return new HeatLayer(grid, plane, slice, range.min(), range.max(), false);
  }

  /** For values in 0..1. The image shows through where they are low. */
  public static HeatLayer ofUncertainty(Grid grid, Plane plane, float[] slice) {
    return new HeatLayer(grid, plane, slice, 0, 1, true);
  }

  /** The ramp from left to right, for a legend. */
  public static LinearGradient gradient() {
    List<Stop> stops =
        IntStream.range(0, STOPS.length)
            .mapToObj(i -> new Stop(i / (STOPS.length - 1.0), Rgb.toColor(STOPS[i])))
            .toList();
    return new LinearGradient(0, 0, 1, 0, true, CycleMethod.NO_CYCLE, stops);
  }

  @Override
  public void draw(int[] argb, Sampling sampling) {
    Lookup lookup = sampling.lookup(grid);
    int width = grid.length(plane.u());
    for (int row = 0; row < lookup.height(); row++) {
      for (int column = 0, at = row * sampling.view().width();
          column < lookup.width();
          column++, at++) {
        int level =
            levels[
                    lookup.coordinate(plane.v(), column, row) * width
                        + lookup.coordinate(plane.u(), column, row)]
                & 0xFF;
        argb[at] = Rgb.mix(argb[at], RAMP[level], translucent ? 140 + level * 115 / 255 : 255);
      }
    }
  }

  private static int rampAt(int level) {
    int position = level * (STOPS.length - 1);
    int stop = Math.min(STOPS.length - 2, position / 255);
    return Rgb.mix(STOPS[stop], STOPS[stop + 1], position - stop * 255);
  }
}
