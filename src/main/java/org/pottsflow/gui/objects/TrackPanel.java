package org.pottsflow.gui.objects;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import atlantafx.base.controls.Spacer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.pottsflow.gui.control.Controls;
import org.pottsflow.gui.document.Workspace;
import org.pottsflow.gui.viewer.ChartPane;
import org.pottsflow.image.Image;
import org.pottsflow.mark.LinkEdit;
import org.pottsflow.report.TrackPlot;

/**
 * The selected tracks: a plot of any measurement against time, and the buttons that mend their
 * links.
 */
final class TrackPanel extends VBox {
  /** While no track is selected, the plot has so many of the longest. */
  private static final int MOST_LINES = 100;

  private final Workspace workspace;
  private final TrackSurvey survey;
  private final ChartPane chart;
  private final ComboBox<String> measurement = new ComboBox<>();
  private final Button breakLink = new Button("Break Link");
  private final Button joinTracks = new Button("Join Tracks");
  private final javafx.scene.control.Label note = Controls.note("");

  /** Tracks are renumbered by every edit, so each is known by a place on it. */
  private final List<LinkEdit.Place> picked = new ArrayList<>();

  private final ObjectProperty<List<Integer>> selected = new SimpleObjectProperty<>(List.of());

  TrackPanel(Workspace workspace, TrackSurvey survey) {
    this.workspace = workspace;
    this.survey = survey;
    chart = new ChartPane(workspace.preferences().dark());
    chart.setId("track-plot");
    measurement.setId("plotted");
    measurement.setTooltip(Controls.tooltip("The measurement to plot against time"));
    breakLink.setId("break-link");
    breakLink.setTooltip(
        Controls.tooltip("Start a new track with the selected object of this time point"));
    breakLink.setOnAction(event -> breakLink());
    joinTracks.setId("join-tracks");
    joinTracks.setTooltip(
        Controls.tooltip(
            "Let the later of two selected tracks come from the earlier one. If that goes on too, it has divided."));
    joinTracks.setOnAction(event -> joinTracks());
    note.setId("track-note");
    HBox buttons = Controls.row(measurement, new Spacer(), breakLink, joinTracks);
    buttons.getChildren().forEach(control -> control.setFocusTraversable(false));
    getChildren().addAll(Controls.styled(new VBox(buttons, note), "section"), chart);
    workspace.document().content().subscribe(this::updateControls);
    survey.tracks().subscribe(this::update);
    survey.waiting().subscribe(this::updateControls);
    measurement.valueProperty().subscribe(this::plot);
  }

  /** The selected tracks' numbers. */
  ObservableValue<List<Integer>> selected() {
    return selected;
  }

  /**
   * Selects the track at a voxel of the time point on view: alone, or with {@code toggle} beside
   * the others.
   */
  void pick(int voxel, boolean toggle) {
    SeriesTracks tracks = survey.tracks().getValue();
    if (tracks == null) {
      return;
    }
    LinkEdit.Place place = new LinkEdit.Place(frame(), voxel);
    boolean removed =
        picked.removeIf(other -> !toggle || tracks.trackAt(other).equals(tracks.trackAt(place)));
    if (!toggle || !removed) {
      picked.add(place);
    }
    update();
  }

  private int frame() {
    return workspace.document().get().image().frame();
  }

  private void update() {
    SeriesTracks tracks = survey.tracks().getValue();
    if (tracks == null) {
      picked.clear();
    } else if (!measurement.getItems().equals(tracks.measurements())) {
      measurement.getItems().setAll(tracks.measurements());
      measurement.setValue(
          workspace.document().get().image().grid().isVolume() ? "volume" : "area");
    }
    selected.set(
        tracks == null
            ? List.of()
            : picked.stream()
                .flatMapToInt(place -> tracks.trackAt(place).stream())
                .distinct()
                .boxed()
                .sorted(Comparator.comparing(track -> tracks.framesOf(track).first()))
                .toList());
    updateControls();
    plot();
  }

  private void updateControls() {
    SeriesTracks tracks = survey.waiting().get().isEmpty() ? survey.tracks().getValue() : null;
    List<Integer> chosen = selected.get();
    breakLink.setDisable(tracks == null || chosen.size() != 1 || !hasPast(tracks, chosen.get(0)));
    joinTracks.setDisable(
        tracks == null
            || chosen.size() != 2
            || tracks
                .framesOf(chosen.get(0))
                .first()
                .equals(tracks.framesOf(chosen.get(1)).first()));
    note.setText(
        tracks == null
            ? survey.waiting().get()
            : chosen.isEmpty()
                ? tracks.all().size()
                    + " tracks. Click an object to plot its track; Shift adds more."
                : chosen.stream()
                    .limit(2)
                    .map(track -> describe(tracks, track))
                    .collect(Collectors.joining(" ")));
  }

  private boolean hasPast(SeriesTracks tracks, int track) {
    return tracks.framesOf(track).contains(frame())
        && (tracks.framesOf(track).first() < frame() || tracks.parentOf(track).isPresent());
  }

  private static String describe(SeriesTracks tracks, int track) {
    return "Track %d: time points %d to %d%s."
        .formatted(
            track,
            tracks.framesOf(track).first() + 1,
            tracks.framesOf(track).last() + 1,
            tracks.parentOf(track).isPresent()
                ? ", a daughter of " + tracks.parentOf(track).getAsInt()
                : "");
  }

  private void plot() {
    SeriesTracks tracks = survey.tracks().getValue();
    String name = requireNonNullElse(measurement.getValue(), "");
    List<Integer> chosen = selected.get();
    Image image = workspace.document().get().image().pixels();
    String time = "time (" + image.metadata().acquisition().timing().unit() + ")";
    String title = ObjectCount.titleOf(name, image.grid());
    chart.show(
        style ->
            new TrackPlot(
                    time,
                    title,
                    tracks == null
                        ? List.of()
                        : (chosen.isEmpty()
                                ? tracks.all().stream()
                                    .sorted(
                                        Comparator.comparingInt(
                                            track -> -tracks.framesOf(track).size()))
                                    .limit(MOST_LINES)
                                : chosen.stream())
                            .map(
                                track ->
                                    new TrackPlot.Course(
                                        "Track " + track,
                                        ObjectLayer.colorOf(track),
                                        tracks.course(track, name)))
                            .toList())
                .draw(style));
  }

  private void breakLink() {
    LinkEdit edit =
        requireNonNull(survey.tracks().getValue()).breaking(selected.get().get(0), frame());
    picked.clear();
    picked.add(new LinkEdit.Place(frame(), edit.voxel()));
    workspace.document().edit("Break Link", now -> now.withLinks(frame(), List.of(edit)));
  }

  private void joinTracks() {
    SeriesTracks tracks = requireNonNull(survey.tracks().getValue());
    int later = selected.get().get(1);
    List<LinkEdit> edits = tracks.joining(selected.get().get(0), later);
    workspace
        .document()
        .edit("Join Tracks", now -> now.withLinks(tracks.framesOf(later).first(), edits));
  }
}
