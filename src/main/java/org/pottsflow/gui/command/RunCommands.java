package org.pottsflow.gui.command;

import java.util.List;
import javafx.beans.binding.BooleanExpression;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.scene.control.Menu;
import org.kordamp.ikonli.materialdesign2.MaterialDesignP;
import org.kordamp.ikonli.materialdesign2.MaterialDesignS;
import org.pottsflow.gui.browse.BatchRunner;
import org.pottsflow.gui.document.SolveController;
import org.pottsflow.gui.document.Workspace;

/** The Segment menu. */
final class RunCommands {
  final Action live;
  final List<Action> transport;
  final Action segmentSeries;
  final Action applyToFolder;

  final Action applyToWhole;

  RunCommands(Workspace workspace, BooleanExpression editable, Stoppable compare) {
    SolveController solving = workspace.solving();
    ReadOnlyObjectProperty<SolveController.State> state = solving.state();
    BooleanExpression solvable = editable.and(workspace.document().isSolvable());
    BatchRunner batch = new BatchRunner(workspace);
    BooleanExpression reusable =
        solvable.and(workspace.document().has(now -> now.costs().source().readsImage()));
    segmentSeries =
        new Action("Segment All Time Points…", batch::segmentSeries)
            .enabledWhen(
                reusable.and(
                    workspace
                        .document()
                        .has(now -> now.image().frames() > 1 && now.image().region() == null)));
    BooleanExpression onRegion = workspace.document().has(now -> now.image().region() != null);

    applyToWhole =
        new Action("Apply to Whole Image…", batch::applyToWhole)
            .enabledWhen(reusable.and(onRegion));
    applyToFolder =
        new Action("Apply to Folder…", batch::applyToFolder)
            .enabledWhen(reusable.and(workspace.document().has(now -> now.pages().folder())));
    live = Action.toggle("Live", solving.live()).keys("L").enabledWhen(editable);
    transport =
        List.of(
            new Action("Run", solving::run)
                .icon(MaterialDesignP.PLAY)
                .keys("R")
                .enabledWhen(solvable.and(state.isNotEqualTo(SolveController.State.RUNNING))),
            new Action("Pause", solving::pause)
                .icon(MaterialDesignP.PAUSE)
                .keys("P")
                .enabledWhen(state.isEqualTo(SolveController.State.RUNNING)),
            new Action("Single Step", solving::step)
                .icon(MaterialDesignS.SKIP_NEXT)
                .keys("'.'")
                .enabledWhen(solvable),
            new Action(
                    "Stop",
                    () -> {
                      solving.stop();
                      compare.stop();
                    })
                .icon(MaterialDesignS.STOP)
                .keys("Esc")
                .enabledWhen(
                    state.isNotEqualTo(SolveController.State.IDLE).or(compare.isRunning())));
  }

  Menu menu(MenuBuilder builder) {
    Menu menu =
        builder.add(
            builder.menu("_Segment", live, MenuBuilder.SEPARATOR),
            transport.toArray(Action[]::new));
    return builder.add(
        menu,
        MenuBuilder.SEPARATOR,
        segmentSeries,
        applyToFolder,
        MenuBuilder.SEPARATOR,
        applyToWhole);
  }
}
