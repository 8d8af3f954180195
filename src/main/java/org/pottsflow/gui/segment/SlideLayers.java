package org.pottsflow.gui.segment;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pottsflow.gui.document.Content;
import org.pottsflow.gui.document.Slide;
import org.pottsflow.gui.document.ViewOptions;
import org.pottsflow.gui.document.Workspace;
import org.pottsflow.gui.viewer.ImageLayer;
import org.pottsflow.gui.viewer.Layer;
import org.pottsflow.gui.viewer.MosaicLayer;
import org.pottsflow.gui.viewer.Sampling;
import org.pottsflow.image.Box;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.render.Overlay;
import org.pottsflow.render.OverlayRenderer;
import org.pottsflow.render.Viewport;

/**
 * What a pane draws of a slide: its pixels, the result and the strokes everywhere, and the cell on
 * view over them.
 */
final class SlideLayers {
  /** Below this scale, a stroke would fall between the pixels of the screen. */
  private static final double LEAST_SCALE = 0.25;

  private record Labels(LabelMap labels, List<Label> present, Overlay overlay) implements Layer {
    @Override
    public void draw(int[] argb, Sampling sampling) {
      OverlayRenderer.drawLabels(sampling.view(), labels.restyled(present), overlay, argb);
    }
  }

  /** Strokes as dots, which show at any scale. */
  private record Dots(SeedLayer strokes) implements Layer {
    @Override
    public void draw(int[] argb, Sampling sampling) {
      Viewport view = sampling.view();
      Box visible = sampling.visible();
      for (int y = visible.y(); y < visible.endY(); y += 2) {
        for (int x =
                strokes.seeds().mayHaveSeedsInRow(y, view.slice()) ? visible.x() : visible.endX();
            x < visible.endX();
            x += 2) {
          int slot = strokes.seeds().slotAt(x, y, view.slice());
          Label label = slot == 0 ? null : strokes.labels().get(slot - 1);
          if (label != null && !strokes.hiddenIds().contains(label.id())) {
            int column = Math.max(0, (int) ((x - view.x()) * view.scaleX()) - 1);
            int row = Math.max(0, (int) ((y - view.y()) * view.scaleY()) - 1);
            new Box(column, row, 0, 3, 3, 1)
                .intersection(new Box(0, 0, 0, view.width(), view.height(), 1))
                .forEachRow(
                    (line, z) ->
                        Arrays.fill(
                            argb,
                            line * view.width() + column,
                            line * view.width() + Math.min(view.width(), column + 3),
                            0xFF000000 | label.rgb()));
          }
        }
      }
    }
  }

  private record Blank() implements Layer {
    @Override
    public void draw(int[] argb, Sampling sampling) {
      Arrays.fill(argb, 0);
    }
  }

  private SlideLayers() {}

  /**
   * The layers over the whole slide.
   *
   * @param result that of the cell on view, or null
   * @param above the cell's layers over that
   */
  static List<Layer> of(
      Workspace workspace, Sampling screen, @Nullable Layer result, List<Layer> above) {
    Content content = workspace.document().get();
    ViewOptions view = workspace.view();
    Box cell = requireNonNull(content.image().region());
    Function<Layer, MosaicLayer.Part> inCell =
        layer -> new MosaicLayer.Part(cell, content.image().grid(), layer);
    workspace.slide().look(screen.visible(), screen.view().scaleX());
    Stream<MosaicLayer.Part> pixels =
        workspace.slide().pictures().stream()
            .map(
                piece ->
                    new MosaicLayer.Part(
                        piece.box(),
                        piece.content().grid(),
                        new ImageLayer(piece.content(), view.display())));
    Overlay overlay = view.overlay().getValue();
    Stream<MosaicLayer.Part> labels =
        workspace.slide().labels().stream()
            .map(
                piece ->
                    new MosaicLayer.Part(
                        piece.box(),
                        piece.content().grid(),
                        new Labels(
                            piece.content(),
                            content.labels(),
                            overlay.without(content.background()))));
    Stream<MosaicLayer.Part> strokes =
        Slide.regionsAt(workspace.document().visiblePages().getValue(), content.image().link())
            .filter(page -> view.showSeeds().get() && workspace.isTeaching())
            .map(
                page -> {
                  SeedLayer layer =
                      new SeedLayer(page.seeds(), content.labels(), overlay.hiddenIds());
                  return new MosaicLayer.Part(
                      requireNonNull(page.link().choice().region()),
                      page.seeds().grid(),
                      screen.view().scaleX() < LEAST_SCALE ? new Dots(layer) : layer);
                });
    return List.of(
        new Blank(),
        new MosaicLayer(pixels.toList(), /* replacing= */ false),
        new MosaicLayer(
            view.showResult().get()
                ? Stream.concat(labels, Stream.ofNullable(result).map(inCell)).toList()
                : List.of(),
            /* replacing= */ true),
        new MosaicLayer(
            Stream.concat(above.stream().map(inCell), strokes).toList(), /* replacing= */ false));
  }
}
