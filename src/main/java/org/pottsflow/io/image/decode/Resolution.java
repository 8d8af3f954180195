package org.pottsflow.io.image.decode;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.pottsflow.image.Box;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Spacing;
import org.pottsflow.image.Vector3;
import org.pottsflow.io.ScratchFile;

/**
 * One of the smaller copies in a pyramid.
 *
 * @param reduction how many of the finest voxels one of its own spans along x, y and z
 */
public record Resolution(Decoder decoder, Vector3 reduction) {
  /** A flat copy whose file states nothing but its size. */
  public static Resolution of(Decoder copy, Grid finest) {
    Grid own = copy.layout().stored();
    return new Resolution(
        copy,
        new Vector3(factor(finest.width(), own.width()), factor(finest.height(), own.height()), 1));
  }

  /** Writers divide by a whole number and round either way. */
  private static double factor(int fine, int coarse) {
    double ratio = (double) fine / coarse;
    return Math.abs(fine / Math.rint(ratio) - coarse) <= 1 ? Math.rint(ratio) : ratio;
  }

  /** The copy, with the calibration and all else that the file says of the finest. */
  public Decoder describedBy(Decoder finest) {
    return new Described(finest, this);
  }

  private static final class Described extends RearrangedDecoder {
    private final Decoder copy;

    Described(Decoder finest, Resolution resolution) {
      super(finest, resolution.layoutLike(finest.layout()));
      copy = resolution.decoder;
      lossy = copy.isLossy();
      placement = copy.placement();
      storedAxes = copy.storedAxes();
      acquisition = acquisition.withReduction(resolution.reduction);
    }

    @Override
    public boolean readsRegions() {
      return copy.readsRegions();
    }

    @Override
    public void decode(int frame, Sink sink) throws IOException {
      copy.decode(frame, sink);
    }

    @Override
    public void decode(int frame, Box region, @Nullable ScratchFile scratch, Sink sink)
        throws IOException {
      copy.decode(frame, region, scratch, sink);
    }
  }

  private SampleLayout layoutLike(SampleLayout finest) {
    Spacing h = finest.stored().spacing();
    Spacing coarse =
        new Spacing(h.x() * reduction.x(), h.y() * reduction.y(), h.z() * reduction.z(), h.unit());
    return new SampleLayout(
        decoder.layout().stored().withSpacing(coarse),
        finest.frames(),
        finest.bands(),
        finest.orientation());
  }
}
