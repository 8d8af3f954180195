package org.pottsflow.gui.segment;

import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import org.jspecify.annotations.Nullable;
import org.pottsflow.cost.Costs;
import org.pottsflow.gui.document.ShownResult;
import org.pottsflow.gui.document.ViewOptions;
import org.pottsflow.gui.document.Workspace;
import org.pottsflow.gui.task.LatestTask;
import org.pottsflow.gui.viewer.HeatLayer;
import org.pottsflow.gui.viewer.Layer;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Label;
import org.pottsflow.image.Plane;
import org.pottsflow.segmentation.CostMaps;

/** The cost or uncertainty map of the present slice, worked out only while it is on view. */
final class HeatMaps {
  private final Workspace workspace;
  private final Plane plane;
  private final ObservableValue<Boolean> inView;
  private final LatestTask working = new LatestTask();
  private final ObjectProperty<@Nullable Layer> layer = new SimpleObjectProperty<>();
  private int generation;

  HeatMaps(Workspace workspace, Plane plane, ObservableValue<Boolean> inView) {
    this.plane = plane;
    this.inView = inView;
    this.workspace = workspace;
    Stream.<ObservableValue<?>>of(
            workspace.view().mode(),
            inView,
            workspace.camera().slice(plane),
            workspace.toolbox().labelId())
        .forEach(input -> input.subscribe(value -> update()));
    workspace.view().mode().subscribe((before, now) -> layer.set(null));
    workspace.solving().result().subscribe(result -> update());
  }

  /** Null where there is no such map, as for a label without strokes. */
  ObservableValue<@Nullable Layer> layer() {
    return layer;
  }

  private void update() {
    ViewOptions.Mode mode = workspace.view().mode().get();
    ShownResult result = workspace.solving().result().getValue();
    if (result == null || !inView.getValue() || mode == ViewOptions.Mode.RESULT) {
      generation++;
      layer.set(null);
      return;
    }
    Costs costs = result.costs();
    if (costs == null) {
      if (workspace.document().get().stored() != null
          || workspace.document().get().page().isFixed()) {
        generation++;
        layer.set(null);
      }
      return;
    }
    Grid cells = costs.problem().grid();
    int slices = workspace.document().get().image().grid().length(plane.normal());
    int slice =
        (int)
            (Math.min(slices - 0.5, workspace.camera().slice(plane).get() + 0.5)
                * cells.length(plane.normal())
                / slices);
    int index =
        costs.labels().stream()
            .map(Label::id)
            .toList()
            .indexOf(workspace.toolbox().labelId().get());
    int asked = generation;
    working.<@Nullable Layer>submit(
        () ->
            mode == ViewOptions.Mode.UNCERTAINTY
                ? HeatLayer.ofUncertainty(
                    cells, plane, CostMaps.uncertainty(costs, result.labels(), plane, slice))
                : index < 0
                    ? null
                    : HeatLayer.ofCosts(cells, plane, CostMaps.cost(costs, index, plane, slice)),
        map -> {
          if (asked == generation && mode == workspace.view().mode().get()) {
            layer.set(map);
          }
        });
  }
}
