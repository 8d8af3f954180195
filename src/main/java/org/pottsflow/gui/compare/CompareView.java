package org.pottsflow.gui.compare;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Objects;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanExpression;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.ButtonBase;
import javafx.scene.control.ContentDisplay;
import javafx.scene.control.Label;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.materialdesign2.MaterialDesignP;
import org.kordamp.ikonli.materialdesign2.MaterialDesignS;
import org.kordamp.ikonli.materialdesign2.MaterialDesignT;
import org.pottsflow.gui.command.Action;
import org.pottsflow.gui.command.Stoppable;
import org.pottsflow.gui.control.Controls;
import org.pottsflow.gui.document.Content;
import org.pottsflow.gui.document.Workspace;
import org.pottsflow.gui.viewer.ImagePane;
import org.pottsflow.potts.SolverSettings;
import org.pottsflow.report.ComparisonText;
import org.pottsflow.segmentation.Job;
import org.pottsflow.segmentation.Settings;
import org.pottsflow.segmentation.compare.ComparisonState;
import org.pottsflow.segmentation.compare.Parameter;
import org.pottsflow.segmentation.compare.Sweep;

/** The Compare tab: the document's job, solved for several values of α, μ or s. */
public final class CompareView extends BorderPane implements Stoppable {
  private static final double NARROW = 760;

  private final Workspace workspace;
  private final Runnable showSegmentTab;
  private final Comparer comparer;
  private final Timeline timeline;
  private final SweepBar sweepBar = new SweepBar(this::start);
  private final BooleanExpression inView;
  private final StackPane body = new StackPane();
  private final ObjectProperty<@Nullable ResultsPane> results = new SimpleObjectProperty<>();
  private final BooleanExpression hasResults;
  private Content compared;

  /**
   * Builds the tab's content.
   *
   * @param inView whether the tab is the selected one
   * @param showSegmentTab called once a run's settings have been adopted
   */
  public CompareView(Workspace workspace, BooleanExpression inView, Runnable showSegmentTab) {
    this.workspace = workspace;
    this.showSegmentTab = showSegmentTab;
    compared = workspace.document().get();
    comparer = new Comparer(cause -> workspace.messages().error("Cannot compare.", cause));
    timeline = new Timeline(comparer.standings());
    this.inView = inView;
    workspace
        .document()
        .content()
        .map(now -> now.image().pixels())
        .subscribe(image -> comparer.clear());
    hasResults =
        Bindings.createBooleanBinding(() -> timeline.shown().getValue() != null, timeline.shown());
    setTop(Controls.styled(new VBox(controls(), notes()), "compare-header"));
    body.getChildren().add(Controls.showWhen(guide(), hasResults.not()));
    setCenter(body);
    getStyleClass().add("compare");
    getStylesheets()
        .add(Objects.requireNonNull(CompareView.class.getResource("compare.css")).toExternalForm());
  }

  /** Compares the values in the bar, if they are valid and there is something to solve. */
  private void start() {
    Job job = workspace.solving().job().getValue();
    Sweep sweep = sweepBar.sweep();
    if (job != null && sweep != null) {
      if (results.get() == null) {
        // Built on first use, because a table and twelve panes would delay the window's opening.
        results.set(new ResultsPane(workspace, timeline, inView, this::adopt));
        body.getChildren().add(Controls.showWhen(results.get(), hasResults));
      }
      compared = workspace.document().get();
      Settings settings = compared.settings();
      SolverSettings solver = Sweep.solver(settings.solver(), sweepBar.usesPapersSolver());
      comparer.start(job.withSettings(settings.withSolver(solver)), sweep);
    }
  }

  /** Stops the runs where they are, and keeps what they have shown. */
  @Override
  public void stop() {
    comparer.stop();
  }

  @Override
  public BooleanExpression isRunning() {
    return comparer.isRunning();
  }

  /** One of the panes, which all zoom together, or null before the first comparison. */
  public ObservableValue<@Nullable ImagePane> image() {
    return results.map(ResultsPane::firstImage);
  }

  private Node controls() {
    ButtonBase start =
        new Action("Compare", this::start)
            .icon(MaterialDesignP.PLAY)
            .enabledWhen(
                sweepBar
                    .isSound()
                    .and(workspace.document().has(now -> now.missingTeaching().isEmpty())))
            .button();
    start.getStyleClass().add(Styles.ACCENT);
    ButtonBase stop =
        new Action("Stop", this::stop).icon(MaterialDesignS.STOP).enabledWhen(isRunning()).button();
    ButtonBase export =
        new Action("Export…", this::export)
            .icon(MaterialDesignT.TRAY_ARROW_UP)
            .enabledWhen(hasResults.and(isRunning().not()))
            .button();
    export.setTooltip(Controls.tooltip("The contact sheet, both charts, the table and the labels"));
    HBox.setHgrow(sweepBar, Priority.ALWAYS);
    start.setId("compare-start");
    stop.setId("compare-stop");
    export.setId("compare-export");
    List.of(start, stop, export).forEach(button -> button.setMinWidth(Region.USE_PREF_SIZE));
    // In a narrow window the values need the room more than these two need their names.
    BooleanExpression narrow = widthProperty().lessThan(NARROW);
    for (ButtonBase button : List.of(stop, export)) {
      button
          .contentDisplayProperty()
          .bind(
              Bindings.when(narrow)
                  .then(ContentDisplay.GRAPHIC_ONLY)
                  .otherwise(ContentDisplay.LEFT));
    }
    return Controls.row(sweepBar, start, stop, export);
  }

  private Node notes() {
    Label lesson = Controls.styled(new Label(Parameter.EFFECTS), "lesson");
    lesson.setMinWidth(Region.USE_PREF_SIZE);
    Label status = Controls.note("");
    status.setId("compare-status");
    status
        .textProperty()
        .bind(
            Bindings.createStringBinding(
                this::status,
                sweepBar.complaint(),
                timeline.shown(),
                isRunning(),
                workspace.document().content()));
    sweepBar
        .complaint()
        .subscribe(text -> status.pseudoClassStateChanged(Styles.STATE_DANGER, !text.isEmpty()));
    return Controls.styled(Controls.row(lesson, status), "notes");
  }

  private Node guide() {
    Label next = Controls.styled(new Label(), "section-title");
    next.setId("compare-guide");
    next.setWrapText(true);
    next.textProperty()
        .bind(
            Bindings.createStringBinding(
                () ->
                    isRunning().get()
                        ? "Starting the runs…"
                        : workspace
                            .document()
                            .get()
                            .missingTeaching()
                            .map(step -> "First, in the Segment tab: " + step)
                            .orElse("Press Compare to solve this image once for each value."),
                isRunning(),
                workspace.document().content()));
    Label more =
        Controls.note(
            "The runs advance together, side by side. Afterwards, slide back to an early"
                + " iteration and highlight where they differ.");
    return Controls.styled(new VBox(next, more), "guide");
  }

  private String status() {
    ShownComparison shown = timeline.shown().getValue();
    if (!sweepBar.complaint().getValue().isEmpty() || shown == null) {
      return sweepBar.complaint().getValue();
    }
    ComparisonState standings = shown.standings();
    String state = "";
    if (isOutOfDate(standings.sweep())) {
      state = "Out of date: the strokes or costs have changed. ";
    } else if (!isRunning().get() && !isFinished()) {
      state = "Stopped. ";
    }
    return state + ComparisonText.conditions(standings);
  }

  private boolean isFinished() {
    ComparisonState latest = comparer.standings().getValue();
    return latest != null && latest.finished();
  }

  /** Neither the swept value nor the solver's settings change what the panes show. */
  private boolean isOutOfDate(Sweep sweep) {
    Content now = workspace.document().get();
    Settings then = sweep.settings(compared.settings(), 0);
    Settings present = sweep.settings(now.settings(), 0).withSolver(then.solver());
    return !now.withSettings(present).posesSameProblemAs(compared.withSettings(then));
  }

  /**
   * α and μ mean the same to both solvers, but s does not, so adopting s also adopts the solver.
   */
  private void adopt(int run) {
    ShownComparison shown = timeline.shown().getValue();
    if (shown == null) {
      return;
    }
    Sweep sweep = shown.standings().sweep();
    boolean plain = shown.standings().solver().plain();
    workspace
        .document()
        .edit(
            "Use " + sweep.title(run),
            content -> {
              Settings settings = content.settings();
              if (sweep.parameter() == Parameter.S) {
                settings = settings.withSolver(Sweep.solver(settings.solver(), plain));
              }
              return content.withSettings(sweep.settings(settings, run));
            });
    workspace.notice().set("Now using " + sweep.title(run));
    showSegmentTab.run();
  }

  private void export() {
    ShownComparison shown = timeline.shown().getValue();
    if (shown != null) {
      ComparisonExport.ask(workspace, shown, timeline.highlight().get());
    }
  }
}
