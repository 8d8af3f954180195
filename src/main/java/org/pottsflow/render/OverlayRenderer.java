package org.pottsflow.render;

import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.image.Plane;

/**
 * Draws an image and its labels for the window, the overlay export and contact sheets.
 *
 * <p>A picture is premultiplied ARGB, row by row: opaque on the image and 0 beside it. After a
 * slice has been drawn zoomed out once, the time to draw depends on the picture's size and not the
 * image's, so keep one renderer for each image. Several threads may share it.
 */
public final class OverlayRenderer {
  /**
   * Pixels that are more elongated than this are not averaged, which would blur along their longer
   * side.
   */
  private static final double MOST_ELONGATED = 2;

  /** One for each channel of a slice. */
  private record Pyramids(Facing facing, int slice, List<SlicePyramid> channels) {}

  private final Image image;
  private final Grid grid;

  private final Map<Plane, Pyramids> pyramids = new EnumMap<>(Plane.class);
  private WeakReference<@Nullable LabelMap> meansOf = new WeakReference<>(null);
  private @Nullable MeanColors means;

  public OverlayRenderer(Image image) {
    this.image = image;
    grid = image.grid();
  }

  public Grid grid() {
    return grid;
  }

  /** A new picture of the image alone. */
  public int[] render(Viewport view, Display display) {
    int[] argb = new int[view.width() * view.height()];
    drawImage(view, display, argb);
    return argb;
  }

  /** A new picture of the image with labels over it. */
  public int[] render(Viewport view, Display display, LabelMap labels, Overlay overlay) {
    int[] argb = render(view, display);
    drawLabels(view, display, labels, overlay, argb);
    return argb;
  }

  /** Replaces a picture with the image: square pixels zoomed in, area means zoomed out. */
  public void drawImage(Viewport view, Display display, int[] argb) {
    Objects.checkIndex(view.slice(), grid.length(view.facing().plane().normal()));
    ViewportAxis horizontal = ViewportAxis.horizontal(view, grid);
    ViewportAxis vertical = ViewportAxis.vertical(view, grid);
    if (horizontal.count() < view.width() || vertical.count() < view.height()) {
      Arrays.fill(argb, 0, view.width() * view.height(), 0);
    }
    if (horizontal.count() == 0 || vertical.count() == 0) {
      return;
    }
    ColorMixer mixer = new ColorMixer(display, horizontal.count());
    double larger = Math.max(view.scaleX(), view.scaleY());
    if (larger >= 1 || larger > MOST_ELONGATED * Math.min(view.scaleX(), view.scaleY())) {
      enlarge(view, horizontal, vertical, mixer, argb);
    } else {
      shrink(view, horizontal, vertical, mixer, argb);
    }
  }

  /**
   * Blends labels or seeds over a picture, which may be a transparent layer. The map may be on a
   * coarser grid than the image; it is stretched over it.
   */
  public void drawLabels(
      Viewport view, Display display, LabelMap labels, Overlay overlay, int[] argb) {
    paint(
        view,
        grid,
        labels,
        overlay,
        overlay.style() == Overlay.Style.MEAN ? meansUnder(labels).bySlot(display) : new int[0],
        argb);
  }

  /**
   * The same for labels whose image is not at hand. They have their own colours in place of its
   * means.
   */
  public static void drawLabels(Viewport view, LabelMap labels, Overlay overlay, int[] argb) {
    paint(view, labels.grid(), labels, overlay, new int[0], argb);
  }

  private static void paint(
      Viewport view, Grid grid, LabelMap labels, Overlay overlay, int[] meanColors, int[] argb) {
    List<Label> all = labels.labels();
    boolean mean = meanColors.length > 0;
    int share = (int) Math.round(256 * overlay.opacity());
    int[] colorBySlot = new int[all.size() + 1];
    for (int slot = 1; slot < colorBySlot.length; slot++) {
      Label label = all.get(slot - 1);
      if (!overlay.hiddenIds().contains(label.id())) {
        int color = mean ? meanColors[slot] : 0xFF000000 | label.rgb();
        colorBySlot[slot] = LabelPainter.scaled(color, share);
      }
    }
    new LabelPainter(view, grid, labels)
        .paint(colorBySlot, overlay.style() == Overlay.Style.OUTLINES, argb);
  }

  private void enlarge(
      Viewport view, ViewportAxis horizontal, ViewportAxis vertical, ColorMixer mixer, int[] argb) {
    Lookup lookup = new Lookup(view, grid, grid, 0);
    int[] columns = lookup.columnOffsets();
    for (int y = 0; y < lookup.height(); y++) {
      int start = lookup.rowStart(y);
      int offset = (vertical.first() + y) * view.width() + horizontal.first();
      if (y > 0 && start == lookup.rowStart(y - 1)) {
        System.arraycopy(argb, offset - view.width(), argb, offset, columns.length);
      } else {

        mixer.mix((c, row) -> gather(image.channel(c), start, columns, row), argb, offset);
      }
    }
  }

  private static void gather(float[] channel, int start, int[] columns, float[] row) {
    for (int x = 0; x < columns.length; x++) {
      row[x] = channel[start + columns[x]];
    }
  }

  private void shrink(
      Viewport view, ViewportAxis horizontal, ViewportAxis vertical, ColorMixer mixer, int[] argb) {
    List<SlicePyramid> slice = pyramidsOf(view.facing(), view.slice());
    AreaSampler sampler =
        new AreaSampler(Math.min(view.scaleX(), view.scaleY()), horizontal, vertical);
    for (int y = 0; y < vertical.count(); y++) {
      int row = y;
      int offset = (vertical.first() + y) * view.width() + horizontal.first();
      mixer.mix((c, values) -> sampler.read(slice.get(c), row, values), argb, offset);
    }
  }

  private synchronized List<SlicePyramid> pyramidsOf(Facing facing, int slice) {
    Pyramids kept = pyramids.get(facing.plane());
    if (kept == null || kept.slice != slice || !kept.facing.equals(facing)) {
      kept =
          new Pyramids(
              facing,
              slice,
              IntStream.range(0, image.channelCount())
                  .mapToObj(c -> new SlicePyramid(grid, image.channel(c), facing, slice))
                  .toList());
      pyramids.put(facing.plane(), kept);
    }
    return kept.channels;
  }

  private synchronized MeanColors meansUnder(LabelMap labels) {
    if (means == null || !meansOf.refersTo(labels)) {
      means = new MeanColors(image, labels);
      meansOf = new WeakReference<>(labels);
    }
    return means;
  }
}
