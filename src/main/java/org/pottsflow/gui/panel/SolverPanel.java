package org.pottsflow.gui.panel;

import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.TitledPane;
import javafx.scene.layout.VBox;
import org.pottsflow.gui.control.Controls;
import org.pottsflow.gui.control.NumberControl;
import org.pottsflow.gui.control.Scale;
import org.pottsflow.gui.document.Workspace;
import org.pottsflow.potts.SolverSettings;

/** The choices that change how fast the result is reached, and how exactly. */
public final class SolverPanel extends TitledPane {
  private final Workspace workspace;
  private final ObservableValue<SolverSettings> settings;

  public SolverPanel(Workspace workspace) {
    this.workspace = workspace;
    settings = workspace.document().content().map(content -> content.settings().solver());
    setId("solver");
    setText("Solver");
    setAnimated(false);
    setExpanded(false);
    VBox fields =
        new VBox(
            Controls.note("α and s change only the speed."),
            number(
                    "alpha",
                    "Extrapolation α",
                    "0.5 allows the longest steps, and 1 is the classic scheme.",
                    SolverSettings::alpha,
                    SolverSettings::withAlpha)
                .withSlider(Scale.linear(0, 1)),
            number(
                "s",
                "Step balance s",
                "Shares the step between the labelling and the flows.",
                SolverSettings::s,
                SolverSettings::withS),
            number(
                "gap",
                "Stop at gap",
                "The relative duality gap at which to stop: 0.001 is 0.1%. 0 switches this rule off.",
                SolverSettings::gap,
                SolverSettings::withGap),
            number(
                "ade",
                "Stop at ADE",
                "The change of the labelling in one iteration at which to stop. 0 switches it off.",
                SolverSettings::ade,
                SolverSettings::withAde),
            number(
                "max-iterations",
                "Iteration limit",
                "The most iterations at full resolution.",
                SolverSettings::maxIterations,
                (solver, limit) -> solver.withMaxIterations(limit.intValue())),
            plain());
    setContent(Controls.styled(fields, "fields"));
  }

  private Node plain() {
    CheckBox plain =
        Controls.check(
            "Exactly as published",
            settings.map(SolverSettings::plain),
            on ->
                adjust(
                    "Solver",
                    now ->
                        (on ? SolverSettings.PLAIN : SolverSettings.DEFAULT)
                            .withAlpha(now.alpha())));
    plain.setTooltip(
        Controls.tooltip(
            "The paper's scheme: a cold start, one step size, and a stop on ADE. Slower."));
    return plain;
  }

  private NumberControl number(
      String id,
      String name,
      String help,
      Function<SolverSettings, Number> value,
      BiFunction<SolverSettings, Double, SolverSettings> with) {
    return new NumberControl(
        id, name, help, settings.map(value), next -> adjust(name, now -> with.apply(now, next)));
  }

  private void adjust(String name, UnaryOperator<SolverSettings> change) {
    workspace.adjustSettings(name, all -> all.withSolver(change.apply(all.solver())));
  }
}
