package org.pottsflow.cost.marked;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pottsflow.cost.CostBuilder;
import org.pottsflow.cost.CostRequest;
import org.pottsflow.cost.CostSettings;
import org.pottsflow.cost.Costs;
import org.pottsflow.cost.object.EnclosedObject;
import org.pottsflow.cost.seeds.CoarseCosts;
import org.pottsflow.image.Box;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.image.Spacing;
import org.pottsflow.mark.Enclosure;
import org.pottsflow.mark.Mask;
import org.pottsflow.notice.Notice;

/**
 * The costs of the things in some enclosures. Each is worked out on a crop of the image, so it has
 * the same detail in a large image as in a small one, and no stroke elsewhere changes it.
 */
public final class EnclosedCosts {
  /** The background is learnt from a margin of this share of an enclosure's mean side. */
  private static final double MARGIN = 0.3;

  private static final int LEAST_MARGIN = 4;

  /** All that an enclosure's costs depend on, beside μ and the edge sensitivity. */
  private record Key(
      Enclosure enclosure,
      ByteBuffer strokes,
      List<Label> labels,
      int background,
      List<Integer> channels) {}

  private record Fitted(Mask inside, CoarseCosts costs) {}

  /** Those of the last job, so that an edit repeats the work for one enclosure alone. */
  private Map<Key, Fitted> last = Map.of();

  EnclosedCosts() {}

  /** The most memory that an enclosure's costs take. */
  public static long bytesNeeded(Enclosure enclosure, Image image, int labels) {
    Grid crop = crop(enclosure, image.grid()).grid(image.grid().spacing());
    return (long) Float.BYTES * image.channelCount() * crop.size()
        + EnclosedObject.bytesNeeded(crop, image.channelCount(), labels);
  }

  Costs build(CostRequest request, List<Enclosure> enclosures) {
    Grid grid = request.image().grid();
    LabelMap seeds = request.seeds();
    CostSettings settings = request.settings();
    Map<Key, Fitted> fitted = new HashMap<>();
    List<JoinedProblem.Part> parts = new ArrayList<>();
    for (Enclosure enclosure : enclosures) {
      Box crop = crop(enclosure, grid);
      byte[] strokes = Box.of(grid).copy(seeds.slots(), crop, new byte[crop.size()]);
      Key key =
          new Key(
              enclosure,
              ByteBuffer.wrap(strokes),
              seeds.labels(),
              settings.background(),
              settings.channels());
      Fitted one = last.containsKey(key) ? last.get(key) : fit(request, enclosure, crop, strokes);
      fitted.put(key, one);
      parts.add(new JoinedProblem.Part(crop, one.inside, one.costs.atFullResolution(settings)));
    }
    last = fitted;
    List<Label> labels =
        seeds.labels().stream()
            .filter(label -> parts.stream().anyMatch(part -> part.costs().labels().contains(label)))
            .toList();
    return new Costs(labels, new JoinedProblem(grid, labels, settings.background(), parts))
        .withWarnings(
            hasStrokesOutside(request, parts)
                ? List.of(
                    Notice.of(
                        "outside a box, only painted pixels get a label; keep the box's object, or remove the box"))
                : List.of());
  }

  private static boolean hasStrokesOutside(CostRequest request, List<JoinedProblem.Part> parts) {
    LabelMap seeds = request.seeds();
    int end = seeds.slots().length;
    Grid grid = seeds.grid();
    for (int i = seeds.nextLabelled(0, end); i < end; i = seeds.nextLabelled(i + 1, end)) {
      int x = i % grid.width();
      int y = i / grid.width() % grid.height();
      int z = i / grid.sliceSize();
      if (seeds.idAt(i) != request.settings().background()
          && parts.stream().noneMatch(part -> part.crop().contains(x, y, z))) {
        return true;
      }
    }
    return false;
  }

  private static Box crop(Enclosure enclosure, Grid grid) {
    Box bounds = enclosure.bounds(grid);
    double margin =
        Math.max(LEAST_MARGIN, MARGIN * Math.sqrt((double) bounds.width() * bounds.height()));
    Spacing h = grid.relativeSpacing();
    return bounds.grown((int) margin, (int) Math.ceil(margin * h.x() / h.z()), grid);
  }

  private static Fitted fit(CostRequest request, Enclosure enclosure, Box crop, byte[] painted) {
    Mask inside = enclosure.inside(request.image().grid());
    Image image = request.image().cropped(crop);
    byte[] strokes = new byte[crop.size()];
    float[] within = new float[crop.size()];
    int background = Label.slotOf(request.settings().background(), request.seeds().labels());
    for (int i = 0; i < strokes.length; i++) {
      strokes[i] = painted[i] == background ? painted[i] : 0;
    }
    inside
        .box()
        .forEachRow(
            (y, z) ->
                inside.forEachInRow(
                    y,
                    z,
                    x -> {
                      int i = crop.index(x, y, z);
                      strokes[i] = painted[i];
                      within[i] = 1;
                    }));
    LabelMap seeds = new LabelMap(image.grid(), request.seeds().labels(), strokes);
    CostRequest cropped =
        new CostBuilder(image)
            .request(seeds, request.settings().withChannels(List.of()), request.workers());
    return new Fitted(inside, EnclosedObject.costs(cropped, within, enclosure));
  }
}
