package org.pottsflow.io.image.decode;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pottsflow.image.Box;
import org.pottsflow.image.Orientation;
import org.pottsflow.image.Refusal;
import org.pottsflow.image.Spacing;
import org.pottsflow.image.Timing;
import org.pottsflow.io.ScratchFile;
import org.pottsflow.notice.Remedy;

/** Another decoder's samples, with other roles for their axes. */
public final class AxesDecoder extends RearrangedDecoder {
  private static final String ROLES = "XYZCT";
  private static final int X = 0;
  private static final int Y = 1;
  private static final int Z = 2;
  private static final int C = 3;
  private static final int T = 4;

  /** For each of {@link #ROLES}, the role that its axis has in the source. */
  private final String origins;

  private AxesDecoder(Decoder source, String origins) {
    super(source, source.layout());
    this.origins = origins;
    SampleLayout old = source.layout();
    PixelFormat bands = old.bands();
    boolean plain =
        bands.kind() == PixelFormat.Kind.MEASURED || bands.kind() == PixelFormat.Kind.RGB;
    if ((!plain && !keeps(C))
        || (old.orientation() != Orientation.UPRIGHT && !(keeps(X) && keeps(Y)))) {
      throw ReadErrors.unsupported(
          "other axes for a picture that has a palette or inks, or is stored turned");
    }
    List<ArrayAxis> axes =
        IntStream.range(0, ROLES.length())
            .mapToObj(k -> new ArrayAxis(ROLES.charAt(k), old.length(origins.charAt(k))))
            .toList();
    SampleLayout moved =
        ArrayAxis.largeLayout(
            axes, spacing(old, axes.get(Z).size() > 1), PixelFormat.Kind.MEASURED, bands.bits());
    layout =
        new SampleLayout(
            moved.stored(), moved.frames(), keeps(C) ? bands : moved.bands(), old.orientation());
    placement = source.placement().filter(place -> keeps(X) && keeps(Y) && keeps(Z));
    acquisition =
        acquisition
            .withChannelNames(
                keeps(C) ? acquisition.channelNames() : List.of(), layout.bands().channels())
            .withTiming(keeps(T) ? acquisition.timing() : Timing.FRAMES);
  }

  /** The source with two roles exchanged. */
  public static Decoder exchanging(Decoder source, char first, char second) {
    return new AxesDecoder(
        source, ROLES.replace(first, '?').replace(second, first).replace('?', second));
  }

  /**
   * The source with a user's names for its {@link Decoder#storedAxes}. Those of colours and of
   * length 1 need none.
   */
  public static Decoder named(Decoder source, String names) {
    List<ArrayAxis> all = source.storedAxes();
    List<ArrayAxis> longer = all.stream().filter(ArrayAxis::needsName).toList();
    List<ArrayAxis> grey =
        longer.stream()
            .filter(
                axis ->
                    axis.role() != 'C'
                        || names.contains("C")
                        || source.layout().bands().kind() == PixelFormat.Kind.MEASURED)
            .toList();
    List<ArrayAxis> meant =
        Stream.of(all, longer, grey)
            .filter(axes -> axes.size() == names.length())
            .findFirst()
            .orElseThrow(
                () ->
                    new Refusal(
                        "its %d axes, %s, do not fit the names %s"
                            .formatted(longer.size(), ArrayAxis.describe(longer), names),
                        Remedy.NAME_AXES));
    StringBuilder origins = new StringBuilder("?????");
    for (int k = 0; k < meant.size(); k++) {
      if (longer.contains(meant.get(k))) {
        origins.setCharAt(ROLES.indexOf(names.charAt(k)), meant.get(k).role());
      }
    }
    AxesDecoder decoder = new AxesDecoder(source, completed(origins));
    decoder.axisNames = AxisNames.CERTAIN;
    decoder.warnings.removeIf(warning -> warning.remedy() == Remedy.NAME_AXES);
    return decoder;
  }

  /** A role that got no axis keeps its own if that is free, and else takes any that is. */
  private static String completed(StringBuilder origins) {
    for (int k = 0; k < ROLES.length(); k++) {
      if (origins.charAt(k) == '?' && origins.indexOf(ROLES.substring(k, k + 1)) < 0) {
        origins.setCharAt(k, ROLES.charAt(k));
      }
    }
    ROLES
        .chars()
        .filter(role -> origins.indexOf(Character.toString(role)) < 0)
        .forEach(role -> origins.setCharAt(origins.indexOf("?"), (char) role));
    return origins.toString();
  }

  private boolean keeps(int role) {
    return origins.charAt(role) == ROLES.charAt(role);
  }

  private int origin(int role) {
    return ROLES.indexOf(origins.charAt(role));
  }

  private Spacing spacing(SampleLayout old, boolean volume) {
    Spacing h = old.stored().spacing();
    if (keeps(X) && keeps(Y) && keeps(Z)) {
      return h;
    }
    boolean knowsZ = old.stored().isVolume() && !acquisition.guessedSlices();
    IntToDoubleFunction size =
        role ->
            origin(role) < Z || (origin(role) == Z && knowsZ) ? h.along(origin(role)) : Double.NaN;
    return calibrate(
        new StatedSpacing(
            size.applyAsDouble(X), size.applyAsDouble(Y), size.applyAsDouble(Z), h.unit()),
        volume);
  }

  @Override
  public boolean readsRegions() {
    return source.readsRegions();
  }

  @Override
  public void decode(int frame, Sink sink) throws IOException {
    decode(frame, Box.of(layout.stored()), null, sink);
  }

  @Override
  public void decode(int frame, Box region, @Nullable ScratchFile scratch, Sink sink)
      throws IOException {
    int[] first = inSource(region.x(), region.y(), region.z(), 0, frame);
    int[] end =
        inSource(region.endX(), region.endY(), region.endZ(), layout.bands().count(), frame + 1);
    Box box = Box.between(first, end);
    for (int time = first[T]; time < end[T]; time++) {
      if (source.readsRegions()) {
        source.decode(time, box, scratch, placing(box, time, first, end, sink));
      } else if (source.layout().frames() == 1 && box.depth() == 1) {
        source.decodeSlice(
            box.z(), placing(new Box(0, 0, box.z(), 0, 0, 0), time, first, end, sink));
      } else {
        source.decode(time, placing(Box.of(source.layout().stored()), time, first, end, sink));
      }
    }
  }

  private int[] inSource(int... position) {
    int[] moved = new int[position.length];
    IntStream.range(0, moved.length).forEach(role -> moved[origin(role)] = position[role]);
    return moved;
  }

  /**
   * Takes the samples of a box of the source, and passes on those from {@code first} to before
   * {@code end}.
   */
  private Sink placing(Box box, int time, int[] first, int[] end, Sink sink) {
    int[] from = IntStream.range(0, ROLES.length()).map(this::origin).toArray();
    double[] one = new double[1];
    return (band, x, y, z, values, count) -> {
      int[] at = {box.x() + x, box.y() + y, box.z() + z, band, time};
      for (int role = Y; role < T; role++) {
        if (at[role] < first[role] || at[role] >= end[role]) {
          return;
        }
      }
      Arrays.setAll(at, role -> at[role] - first[role]);
      if (keeps(X)) {
        sink.put(at[from[C]], at[X], at[from[Y]], at[from[Z]], values, count);
        return;
      }
      for (int i = 0; i < count; i++, at[X]++) {
        if (at[X] >= 0 && at[X] < end[X] - first[X]) {
          one[0] = values[i];
          sink.put(at[from[C]], at[from[X]], at[from[Y]], at[from[Z]], one, 1);
        }
      }
    };
  }
}
