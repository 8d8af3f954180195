package org.pottsflow.io.image.decode;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pottsflow.image.Acquisition;
import org.pottsflow.image.Box;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Placement;
import org.pottsflow.image.Spacing;
import org.pottsflow.io.ScratchFile;
import org.pottsflow.notice.Notice;
import org.pottsflow.notice.Remedy;

/**
 * One file in one format. Making a decoder reads the header; only {@link #decode} reads pixels.
 *
 * <p>A constructor sets {@link #layout}, and whichever other fields its header speaks of. Nothing
 * changes them later. What is costly to read, or may refuse a file that is otherwise usable, is
 * read on demand by overriding its method.
 */
public abstract class Decoder {
  @SuppressWarnings("NullAway.Init") // Known only once a subclass has parsed its header.
  protected SampleLayout layout;

  protected KeyValueText notes = KeyValueText.NONE;
  protected boolean lossy;
  protected AxisNames axisNames = AxisNames.CERTAIN;
  protected final List<Notice> warnings = new ArrayList<>();
  protected List<Path> otherFiles = List.of();
  protected List<ArrayAxis> storedAxes = List.of();
  protected String formerAxes = "";
  protected Optional<Placement> placement = Optional.empty();
  protected boolean printResolution;
  protected Acquisition acquisition = Acquisition.UNKNOWN;
  protected double noData = Double.NaN;

  public SampleLayout layout() {
    return layout;
  }

  /** The spacing for the layout. This notes whether the distance between slices is a guess. */
  protected final Spacing calibrate(StatedSpacing stated, boolean volume) {
    acquisition = acquisition.withGuessedSlices(volume && stated.lacksSlices());
    return stated.resolved(volume);
  }

  public Acquisition acquisition() {
    return acquisition;
  }

  /** Sends every sample of a frame to the sink, once, in the stored orientation. */
  public abstract void decode(int frame, Sink sink) throws IOException;

  /**
   * Sends the samples within a region, at their places in it. Only a decoder that {@link
   * #readsRegions} can.
   *
   * @param scratch where to keep what later regions would have to decompress again, or null
   */
  public void decode(int frame, Box region, @Nullable ScratchFile scratch, Sink sink)
      throws IOException {
    throw new UnsupportedOperationException("this file is not read by region");
  }

  /** Sends the samples of one slice of the first frame, as slice 0. */
  public void decodeSlice(int slice, Sink sink) throws IOException {
    Grid grid = layout().stored();
    if (readsRegions()) {
      decode(0, new Box(0, 0, slice, grid.width(), grid.height(), 1), null, sink);
      return;
    }
    decode(
        0,
        (band, x, y, z, values, count) -> {
          if (z == slice) {
            sink.put(band, x, y, 0, values, count);
          }
        });
  }

  public boolean readsRegions() {
    return false;
  }

  /** Text of {@code key=value} pairs that came with the pixels. */
  public KeyValueText notes() {
    return notes;
  }

  /** Whether compression has changed the values. */
  public boolean isLossy() {
    return lossy;
  }

  /** How well a file says what its axes beyond x and y are. */
  public enum AxisNames {
    CERTAIN,
    /** It does not say, but one reading is usual. */
    GUESSED,
    UNKNOWN
  }

  public AxisNames axisNames() {
    return axisNames;
  }

  /**
   * The axes in the file's own order, the slowest first, with the roles that they are read in.
   * Those of length 1 may be left out.
   */
  public List<ArrayAxis> storedAxes() {
    return storedAxes.isEmpty() ? ArrayAxis.inOrder("TZYXC", layout) : storedAxes;
  }

  /**
   * The axes under which releases up to 1.7.0 read the file, where they differ from the present
   * ones.
   */
  public String formerAxes() {
    return formerAxes;
  }

  /** What a user should know about how the file is read. */
  public List<Notice> warnings() {
    return List.copyOf(warnings);
  }

  protected final void warn(String cause) {
    warn(cause, Remedy.NONE);
  }

  protected final void warn(String cause, Remedy remedy) {
    warnings.add(Notice.of(cause, remedy));
  }

  /** The further files that hold the image. */
  public List<Path> otherFiles() {
    return otherFiles;
  }

  /** The smaller copies of the image that the file holds, the largest first. */
  public List<Resolution> coarser() throws IOException {
    return List.of();
  }

  /** The file as one label image, for a format that spreads labels over several bands. */
  public Decoder asLabels(Consumer<Notice> warn) {
    return this;
  }

  /** Where a scan lies in the scanner. */
  public Optional<Placement> placement() {
    return placement;
  }

  /** Whether the spacing comes from a resolution for printing. */
  public boolean hasPrintResolution() {
    return printResolution;
  }

  /** The value of white, and of an opaque alpha. */
  public double white() {
    return layout().bands().white();
  }

  /** The value that marks a pixel without a measurement, or NaN. */
  public double noData() {
    return noData;
  }

  /** The ICC profile, or no bytes. */
  public byte[] colorProfile() throws IOException {
    return new byte[0];
  }

  /** Work on a decoder while its file is open. */
  public interface Task<T> {
    T run(Decoder decoder) throws IOException;
  }

  /** Takes samples as doubles, which hold any float and any 32-bit id exactly. */
  public interface Sink {
    /** Takes {@code count} samples of a band, from (x, y, z) to the right. It may change them. */
    void put(int band, int x, int y, int z, double[] values, int count);
  }
}
