package org.pottsflow.io.image.scan;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pottsflow.image.Placement;
import org.pottsflow.image.Spacing;
import org.pottsflow.image.Timing;
import org.pottsflow.image.Vector3;
import org.pottsflow.io.PropertyText;
import org.pottsflow.io.image.decode.ArrayAxis;
import org.pottsflow.io.image.decode.Decoder;
import org.pottsflow.io.image.decode.FileBytes;
import org.pottsflow.io.image.decode.KeyValueText;
import org.pottsflow.io.image.decode.PixelFormat;
import org.pottsflow.io.image.decode.ReadErrors;
import org.pottsflow.io.image.decode.Rescale;
import org.pottsflow.io.image.decode.SampleType;
import org.pottsflow.io.image.decode.StatedSpacing;
import org.pottsflow.notice.Notice;

/** NRRD, raw or with gzip, with its samples after the header or in one file beside it. */
public final class NrrdDecoder extends Decoder {
  private static final Set<String> SPATIAL_KINDS = Set.of("domain", "space", "???", "none", "");

  private final FileBytes file;
  private final NrrdHeader header;

  /** The places of x, y and any z among the file's axes. */
  private final List<Integer> spatial = new ArrayList<>();

  private final RawArray array;

  public NrrdDecoder(FileBytes file) throws IOException {
    this.file = file;
    header = new NrrdHeader(file);
    List<ArrayAxis> axes = axes();
    array = new RawArray(axes, sampleType(), Rescale.NONE);
    boolean rgb = header.field("kinds").contains("RGB-color") && ArrayAxis.sizeOf('C', axes) == 3;
    layout =
        ArrayAxis.layout(
            axes,
            spacing(),
            rgb ? PixelFormat.Kind.RGB : PixelFormat.Kind.MEASURED,
            array.type().rangeBits());
    acquisition = acquisition.withTiming(timing(axes));
    storedAxes = ArrayAxis.reversed(axes);
    otherFiles = dataFile().stream().toList();
    withSamples(
        data -> {
          source(data).require(array.bytes() + Math.max(0, skipped()));
          return true;
        });
  }

  private Optional<Path> dataFile() {
    String name = header.field("datafile").replaceFirst("^\\./", "");
    if (name.startsWith("LIST") || name.matches(".*[%/\\\\:\\p{Cc}].*")) {
      throw ReadErrors.unsupported(
          "a NRRD header whose samples are in several files or another folder",
          "save it as one .nrrd file");
    }
    return name.isEmpty() ? Optional.empty() : Optional.of(file.path().resolveSibling(name));
  }

  private List<ArrayAxis> axes() {
    List<String> sizes = header.items("sizes");
    if (sizes.size() < 2 || sizes.size() != NrrdHeader.number(header.field("dimension"), 0)) {
      throw ReadErrors.damaged("its NRRD header does not give the sizes of two or more axes");
    }
    // Without kinds or directions, the first of four axes is taken for the channels, as in ITK.
    boolean unnamed = header.field("kinds").isEmpty() && header.field("spacedirections").isEmpty();
    List<ArrayAxis> axes = new ArrayList<>();
    for (int k = 0; k < sizes.size(); k++) {
      String kind = header.item("kinds", k);
      boolean inSpace =
          SPATIAL_KINDS.contains(kind)
              && !header.item("spacedirections", k).equals("none")
              && spatial.size() < 3
              && !(unnamed
                  && k == 0
                  && sizes.size() > 3
                  && header.item("spacings", 0).matches("(?i)nan|"));
      char role =
          inSpace
              ? "XYZ".charAt(spatial.size())
              : k > 0 && !kind.matches("(?i).*(vector|color)") ? 'T' : 'C';
      if (inSpace) {
        spatial.add(k);
      }
      axes.add(new ArrayAxis(role, (long) NrrdHeader.number(sizes.get(k), 0)));
    }
    if (spatial.size() < 2 || spatial.get(0) > 1 || spatial.get(1) != spatial.get(0) + 1) {
      throw ReadErrors.unsupported(
          "NRRD whose first axes are not x and y, after any channels",
          "save it from 3D Slicer or as NIfTI");
    }
    return axes;
  }

  private SampleType sampleType() {
    String type = header.field("type").toLowerCase(Locale.ROOT);
    int bits =
        type.matches(".*(char|int8).*")
            ? 8
            : type.matches(".*(short|int16).*")
                ? 16
                : type.matches(".*(long|int64|double).*") ? 64 : 32;
    if (!type.matches("float|double|.*(char|short|int|long).*")) {
      throw ReadErrors.unsupported("NRRD of type '" + type + "'", "save it as integers or floats");
    }
    String endian = header.field("endian");
    if (bits > 8 && !endian.matches("little|big")) {
      throw ReadErrors.damaged("its NRRD header gives no byte order");
    }
    SampleType.Encoding encoding =
        type.matches("float|double")
            ? SampleType.Encoding.FLOAT
            : type.startsWith("u") ? SampleType.Encoding.UNSIGNED : SampleType.Encoding.SIGNED;
    return new SampleType(
        encoding, bits, endian.equals("big") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
  }

  private Optional<Vector3> step(int axis) {
    return axis < spatial.size()
        ? NrrdHeader.vector(header.item("spacedirections", spatial.get(axis)))
        : Optional.empty();
  }

  private double size(int axis) {
    return step(axis).map(Vector3::length).orElseGet(() -> Math.abs(plainStep(axis)));
  }

  /** The step along an axis that has no direction: as stated, or from the axis' two ends. */
  private double plainStep(int axis) {
    double samples = along("sizes", axis) - (isOnNodes(axis) ? 1 : 0);
    return Double.isNaN(along("spacings", axis))
        ? (along("axismaxs", axis) - along("axismins", axis)) / samples
        : along("spacings", axis);
  }

  /** Whether an axis ends at the centres of its outermost samples, and not at their sides. */
  private boolean isOnNodes(int axis) {
    return axis < spatial.size()
        && (header.item("centers", spatial.get(axis))
                + header.item("centerings", spatial.get(axis)))
            .equals("node");
  }

  private double along(String field, int axis) {
    return NrrdHeader.number(
        axis < spatial.size() ? header.item(field, spatial.get(axis)) : "", Double.NaN);
  }

  /**
   * The place of a file without directions. Where it has no origin either, that matters only for
   * its unit.
   */
  private Optional<Placement> plainPlacement() {
    Spacing spacing = layout.stored().spacing();
    double[] first = new double[3];
    List<Vector3> steps = new ArrayList<>();
    for (int axis = 0; axis < 3; axis++) {
      double sign = plainStep(axis) < 0 ? -1 : 1;
      double start =
          along("axismins", axis) + (isOnNodes(axis) ? 0 : sign * spacing.along(axis) / 2);
      first[axis] = Double.isNaN(start) ? 0 : start;
      steps.add(
          Placement.alongAxes(Vector3.ZERO, spacing, Placement.UNPLACED).step(axis).times(sign));
    }
    boolean placed =
        !Double.isNaN(along("axismins", 0))
            || IntStream.range(0, 3).anyMatch(axis -> plainStep(axis) < 0);
    return Placement.of(
            new Vector3(first[0], first[1], first[2]).lpsToRas(),
            steps,
            spacing,
            placed ? Placement.SCANNER : Placement.UNPLACED)
        .filter(place -> placed || !Set.of("mm", Spacing.PIXELS.unit()).contains(spacing.unit()))
        .map(place -> place.withNamedSides(false).withIgnoredUnit());
  }

  /** As in ITK, a file that names no unit is in millimetres. */
  private Spacing spacing() {
    String unit =
        header.item("spaceunits", 0).isEmpty()
            ? header.item("units", spatial.get(0))
            : header.item("spaceunits", 0);
    return calibrate(
        new StatedSpacing(size(0), size(1), size(2), unit.isEmpty() ? "mm" : unit),
        spatial.size() > 2);
  }

  private Timing timing(List<ArrayAxis> axes) {
    return IntStream.range(0, axes.size())
        .filter(k -> axes.get(k).role() == 'T' && !header.item("units", k).isEmpty())
        .mapToObj(
            k ->
                Timing.every(
                    NrrdHeader.number(header.item("spacings", k), 0), header.item("units", k)))
        .findFirst()
        .orElse(Timing.FRAMES);
  }

  /** A space that names no sides counts as left, posterior, superior, as in ITK. */
  @Override
  public Optional<Placement> placement() {
    if (step(0).isEmpty() || step(1).isEmpty()) {
      return plainPlacement();
    }
    String space = header.field("space").toLowerCase(Locale.ROOT);
    double right = space.matches("ras.*|right.*") ? 1 : -1;
    double front = space.matches(".as.*|.*anterior.*") ? 1 : -1;
    UnaryOperator<Vector3> toRas = v -> new Vector3(right * v.x(), front * v.y(), v.z());
    Vector3 x = step(0).orElseThrow();
    Vector3 y = step(1).orElseThrow();
    List<Vector3> steps = Stream.of(x, y, step(2).orElse(x.cross(y).unit())).map(toRas).toList();
    Vector3 origin = NrrdHeader.vector(header.field("spaceorigin")).orElse(Vector3.ZERO);
    return Placement.of(toRas.apply(origin), steps, layout.stored().spacing(), Placement.SCANNER)
        .map(
            placed ->
                placed
                    .withIgnoredUnit()
                    .withNamedSides(
                        space.matches(
                            "(ras|las|lps)t?|(right|left)-(anterior|posterior)-superior.*")));
  }

  @Override
  public KeyValueText notes() {
    return new KeyValueText(PropertyText.of(new SlicerSegments(header).labels()) + header.legend());
  }

  @Override
  public Decoder asLabels(Consumer<Notice> warn) {
    return new SlicerSegments(header).merged(this, warn);
  }

  @Override
  public void decode(int frame, Sink sink) throws IOException {
    withSamples(
        data -> {
          ByteSource source = source(data);
          // A skip of −1 puts the samples at the file's end.
          long start =
              skipped() < 0 ? data.size() - source.offset() - (long) array.bytes() : skipped();
          array.decode(source, start, frame, sink);
          return true;
        });
  }

  private long skipped() {
    return (long) NrrdHeader.number(header.field("byteskip"), 0);
  }

  private ByteSource source(FileBytes data) {
    String encoding = header.field("encoding").toLowerCase(Locale.ROOT);
    boolean gzip = encoding.matches("gz(ip)?");
    if ((!gzip && !encoding.equals("raw"))
        || (gzip && skipped() < 0)
        || NrrdHeader.number(header.field("lineskip"), 0) != 0) {
      throw ReadErrors.unsupported(
          "NRRD in the encoding '" + encoding + "', or with lines to skip",
          "save it raw or with gzip");
    }
    return new ByteSource(data, dataFile().isPresent() ? 0 : header.length(), gzip);
  }

  private void withSamples(FileBytes.Task<Boolean> task) throws IOException {
    Optional<Path> other = dataFile();
    if (other.isPresent()) {
      FileBytes.open(other.get(), task);
    } else {
      task.run(file);
    }
  }
}
