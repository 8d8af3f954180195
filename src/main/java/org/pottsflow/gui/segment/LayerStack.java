package org.pottsflow.gui.segment;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.beans.value.ObservableValue;
import org.jspecify.annotations.Nullable;
import org.pottsflow.gui.document.Content;
import org.pottsflow.gui.document.ShownResult;
import org.pottsflow.gui.document.Slide;
import org.pottsflow.gui.document.ViewOptions;
import org.pottsflow.gui.document.Workspace;
import org.pottsflow.gui.viewer.ImageLayer;
import org.pottsflow.gui.viewer.ImagePane;
import org.pottsflow.gui.viewer.Layer;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.image.Plane;
import org.pottsflow.mark.Marks;
import org.pottsflow.mark.Seeds;
import org.pottsflow.render.Overlay;

/**
 * Decides what a pane draws: the image, then the result, a map or the objects, then the strokes.
 */
final class LayerStack {
  private final ImagePane pane;
  private final Workspace workspace;
  private final ObservableValue<@Nullable Layer> inPlaceOfResult;
  private final ObservableValue<Boolean> inView;
  private @Nullable ShownResult styledResult;
  private List<Label> styledAs = List.of();
  private @Nullable LabelMap styled;
  private MarkLayer marks = new MarkLayer(Marks.NONE);
  private boolean scheduled;

  private LayerStack(
      ImagePane pane,
      Workspace workspace,
      ObservableValue<@Nullable Layer> inPlaceOfResult,
      ObservableValue<Boolean> inView) {
    this.pane = pane;
    this.workspace = workspace;
    this.inPlaceOfResult = inPlaceOfResult;
    this.inView = inView;
  }

  static void install(
      ImagePane pane,
      Workspace workspace,
      ObservableValue<@Nullable Layer> inPlaceOfResult,
      ObservableValue<Boolean> inView) {
    LayerStack stack = new LayerStack(pane, workspace, inPlaceOfResult, inView);
    ViewOptions view = workspace.view();
    Stream.<ObservableValue<?>>of(
            workspace.document().content(),
            workspace.document().visibleSeeds(),
            workspace.document().visiblePages(),
            workspace.slide().changes(),
            workspace.toolbox().trail(),
            workspace.toolbox().mode(),
            workspace.solving().result(),
            inPlaceOfResult,
            inView,
            view.image(),
            view.overlay(),
            view.mode(),
            view.showResult(),
            view.showSeeds())
        .forEach(input -> input.subscribe(value -> stack.schedule()));
    pane.whenMoved(stack::scheduleOnSlide);
    workspace.camera().slice(pane.plane()).subscribe(slice -> stack.scheduleOnSlide());
  }

  /** One edit changes several inputs in turn, and they are consistent only after the last. */
  private void schedule() {
    if (!scheduled) {
      scheduled = true;
      Platform.runLater(this::update);
    }
  }

  /** What there is to draw of a slide depends on where the pane looks. */
  private void scheduleOnSlide() {
    if (workspace.document().get().image().slide() != null) {
      schedule();
    }
  }

  private void update() {
    scheduled = false;
    ViewOptions view = workspace.view();
    Content content = workspace.document().get();
    if (!inView.getValue()) {
      pane.show(content.image().grid(), List.of());
      return;
    }
    ImageLayer image = view.image().getValue();
    Overlay overlay = view.overlay().getValue();
    LabelMap labels = resultInPresentColors(content);
    Layer special = inPlaceOfResult.getValue();
    Layer result =
        !view.showResult().get()
            ? null
            : special != null || labels == null
                ? special
                : image.labels(labels, overlay.without(content.background()));
    List<Layer> layers = new ArrayList<>();
    marks = marks.marks().equals(content.marks()) ? marks : new MarkLayer(content.marks());
    // Strokes that teach would hide the pixels that are being touched up.
    boolean strokes = view.showSeeds().get() && workspace.isTeaching();
    if (strokes && !content.marks().isEmpty()) {
      layers.add(marks);
    }
    Seeds seeds =
        strokes
            ? workspace.document().visibleSeeds().getValue()
            : workspace.toolbox().trail().get();
    if (seeds != null) {
      layers.add(new SeedLayer(seeds, content.labels(), overlay.hiddenIds()));
    }
    Slide slide = content.image().slide();
    if (slide == null || pane.plane() != Plane.XY) {
      pane.show(
          content.image().grid(),
          Stream.of(Stream.of(image), Stream.ofNullable(result), layers.stream())
              .<Layer>flatMap(some -> some)
              .toList());
    } else {
      // A cell by itself has other clusters and another range of values than its slide.
      boolean own =
          special != null
              || !workspace.isTeaching()
              || content.costs().source().modelName().isPresent();
      pane.show(
          slide.grid(),
          /* slide= */ true,
          SlideLayers.of(workspace, pane.sampling(slide.grid()), own ? result : null, layers));
    }
  }

  /** The same object for as long as possible, so that its layer is not drawn again. */
  private @Nullable LabelMap resultInPresentColors(Content content) {
    ShownResult result = workspace.solving().result().getValue();
    if (result == null) {
      styled = null;
    } else if (styledResult == null
        || !result.labels().equals(styledResult.labels())
        || !styledAs.equals(content.labels())) {
      styled = content.restyle(result.labels());
    }
    styledResult = result;
    styledAs = content.labels();
    return styled;
  }
}
