package org.pottsflow.gui.objects;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanExpression;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.pottsflow.gui.control.Controls;
import org.pottsflow.gui.control.DataTable;
import org.pottsflow.gui.dialog.Messages;
import org.pottsflow.gui.document.SolveController;
import org.pottsflow.gui.document.Workspace;
import org.pottsflow.gui.segment.PaintingPane;
import org.pottsflow.gui.segment.PlaneGrid;
import org.pottsflow.gui.viewer.ChartPane;
import org.pottsflow.gui.viewer.ImagePane;
import org.pottsflow.gui.viewer.ImagePoint;
import org.pottsflow.gui.viewer.Layer;
import org.pottsflow.image.Plane;
import org.pottsflow.render.Overlay;
import org.pottsflow.report.SizeHistogram;
import org.pottsflow.segmentation.Segmentation;
import org.pottsflow.segmentation.measure.Measurement;

/**
 * The image with its objects, beside their count, their table, and a histogram of their sizes or a
 * plot of their tracks.
 */
public final class ObjectsView extends BorderPane implements AutoCloseable {
  private final Workspace workspace;
  private final ObjectCounter counter;
  private final DataTable table = new DataTable();
  private final ChartPane histogram;
  private final PlaneGrid planes;
  private final TrackSurvey survey;
  private final TrackPanel trackPanel;
  private final BooleanExpression tracking;

  /** {@code tools} are the buttons for selecting, cutting and joining. */
  public ObjectsView(
      Workspace workspace, ObservableValue<Boolean> inView, List<? extends Node> tools) {
    this.workspace = workspace;
    counter = new ObjectCounter(workspace, inView);
    tracking =
        workspace
            .document()
            .has(now -> now.objects().counting().track() && now.image().frames() > 1);
    survey = new TrackSurvey(workspace, tracking.and(BooleanExpression.booleanExpression(inView)));
    trackPanel = new TrackPanel(workspace, survey);
    ObservableValue<@Nullable Layer> layer =
        Bindings.<@Nullable Layer>createObjectBinding(
            this::layer,
            counter.count(),
            table.chosen(),
            workspace.view().overlay(),
            survey.tracks(),
            trackPanel.selected(),
            tracking);
    planes =
        new PlaneGrid(
            workspace,
            inView,
            (plane, shown) -> {
              PaintingPane pane =
                  new PaintingPane(
                      workspace, plane, PlaneGrid.idIn(plane, "object-image"), layer, shown);
              ObjectTools.install(pane.image(), workspace, counter.count(), this::select);
              return pane;
            });
    histogram = new ChartPane(workspace.preferences().dark());
    histogram.setId("histogram");
    table.setId("object-table");
    table.setPlaceholder(Controls.note("No objects"));
    VBox.setVgrow(table, Priority.ALWAYS);
    counter.count().subscribe(this::show);
    survey.tracks().subscribe(() -> show(counter.count().getValue()));
    table.onUserChoice(this::reveal);
    workspace.touchUps().followObjects(inView, this::selectedVoxel);
    setCenter(planes);
    setRight(
        Controls.styled(
            new VBox(
                new ObjectControls(workspace, tools),
                headline(),
                doubt(),
                Controls.showWhen(histogram, tracking.not()),
                Controls.showWhen(trackPanel, tracking),
                table),
            "side-panel",
            "object-panel"));
  }

  public ImagePane image(Plane plane) {
    return planes.image(plane);
  }

  @Override
  public void close() {
    survey.close();
  }

  private void select(int voxel, boolean more) {
    ObjectCount count = counter.count().getValue();
    int number = count == null || voxel < 0 ? 0 : count.numberAt(voxel);
    table.chosen().set(number == 0 ? null : number - 1);
    trackPanel.pick(voxel, more);
  }

  /** The tracks, if they are wanted and have the objects on view. */
  private @Nullable SeriesTracks tracksOf(ObjectCount count) {
    SeriesTracks tracks = survey.tracks().getValue();
    return tracking.get() && tracks != null && tracks.has(count.frame(), count.rows())
        ? tracks
        : null;
  }

  private Node doubt() {
    javafx.scene.control.Label note = Controls.styled(Controls.note(""), "object-doubt");
    note.textProperty()
        .bind(
            counter
                .count()
                .map(
                    count ->
                        count
                            .doubt()
                            .map(doubt -> "Note: " + Messages.WORDING.line(doubt))
                            .orElse(""))
                .orElse(""));
    return Controls.showWhen(note, note.textProperty().isNotEmpty());
  }

  private int selectedVoxel() {
    ObjectCount count = counter.count().getValue();
    Integer row = table.chosen().get();
    return count == null || row == null ? -1 : count.voxelOf(row);
  }

  private Node headline() {
    javafx.scene.control.Label headline =
        Controls.styled(new javafx.scene.control.Label(), "object-count");
    headline.setId("object-count");
    headline.setWrapText(true);
    headline.setMinHeight(USE_PREF_SIZE);
    ReadOnlyObjectProperty<SolveController.State> state = workspace.solving().state();
    ObservableValue<@Nullable Segmentation> answer = workspace.solving().answer();
    headline
        .textProperty()
        .bind(
            Bindings.createStringBinding(
                () -> {
                  ObjectCount count = counter.count().getValue();
                  if (count != null && counter.isCurrent().get()) {
                    return count.summary();
                  }
                  return state.get() == SolveController.State.IDLE && answer.getValue() == null
                      ? "No finished result to count"
                      : "Counting…";
                },
                counter.count(),
                counter.isCurrent(),
                state,
                answer));
    return headline;
  }

  private @Nullable Layer layer() {
    ObjectCount count = counter.count().getValue();
    Integer row = table.chosen().get();
    if (count == null) {
      return null;
    }
    SeriesTracks tracks = tracksOf(count);
    Overlay overlay = workspace.view().overlay().getValue();
    return tracks == null
        ? new ObjectLayer(
            count, number -> number, row == null ? List.of() : List.of(row + 1), overlay)
        : new ObjectLayer(
            count,
            number -> tracks.trackOf(count.frame(), number - 1),
            trackPanel.selected().getValue(),
            overlay);
  }

  private void show(@Nullable ObjectCount count) {
    if (count == null) {
      table.clear();
    } else {
      SeriesTracks tracks = tracksOf(count);
      table.show(
          count.columns(tracks == null ? null : tracks.at(count.frame())), count.objects().size());
    }
    histogram.show(
        style ->
            count == null
                ? SizeHistogram.draw(new double[0], "", style)
                : SizeHistogram.draw(
                    count.objects().stream().mapToDouble(Measurement::size).toArray(),
                    count.sizeTitle(),
                    style));
  }

  private void reveal(int row) {
    ObjectCount count = counter.count().getValue();
    if (count == null) {
      return;
    }
    trackPanel.pick(count.voxelOf(row), false);
    List<Measurement.Extent> box = count.objects().get(row).extents();

    IntToDoubleFunction middle = axis -> box.get(axis).first() + box.get(axis).length() / 2.0;
    Arrays.stream(Plane.values())
        .forEach(
            plane ->
                workspace.camera().showSlice(plane, (int) middle.applyAsDouble(plane.normal())));
    Plane plane = workspace.camera().activePlane().get();
    image(plane)
        .reveal(
            new ImagePoint(middle.applyAsDouble(plane.u()), middle.applyAsDouble(plane.v())),
            Math.max(box.get(plane.u()).length(), box.get(plane.v()).length()));
  }
}
