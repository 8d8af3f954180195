package org.pottsflow.gui.panel;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.ButtonBase;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.layout.VBox;
import org.pottsflow.cost.CostSettings;
import org.pottsflow.cost.CostSource;
import org.pottsflow.cost.Normalization;
import org.pottsflow.cost.pixel.StackSource;
import org.pottsflow.gui.command.Action;
import org.pottsflow.gui.control.Controls;
import org.pottsflow.gui.control.NumberControl;
import org.pottsflow.gui.control.Scale;
import org.pottsflow.gui.document.Content;
import org.pottsflow.gui.document.Document;
import org.pottsflow.gui.document.Toolbox;
import org.pottsflow.gui.document.Workspace;
import org.pottsflow.image.Label;
import org.pottsflow.segmentation.CostSources;
import org.pottsflow.work.CostFile;

/** The choices that change the result. */
public final class CostPanel extends VBox {
  private final Workspace workspace;
  private final Action openStack;
  private final ObservableValue<CostSettings> settings;

  public CostPanel(Workspace workspace, Action openStack) {
    this.workspace = workspace;
    this.openStack = openStack;
    ObservableValue<Content> content = workspace.document().content();
    settings = content.map(now -> now.settings().costs());
    ObservableValue<CostSource> source = content.map(now -> now.costs().source());
    javafx.scene.control.Label explanation = Controls.note("");
    explanation.textProperty().bind(source.map(CostSource::explanation));
    getChildren()
        .addAll(
            Controls.section(
                "Segment by",
                methods(source),
                explanation,
                new ChannelChoice(workspace),
                Controls.showWhen(
                    normalization(),
                    content.map(
                        now ->
                            now.costs().source().learnsFromExamples()
                                && (now.pages().folder() || now.image().frames() > 1))),
                Controls.showWhen(stackFile(), content.map(now -> now.costs().usesFile()))),
            Controls.section(
                "Shape of the result",
                smoothness(),
                Controls.showWhen(edges(), source.map(now -> now.modelName().isPresent())),
                bias()));
  }

  /** The list of sources by their titles. Its last entry asks for a stack until one is there. */
  private Node methods(ObservableValue<CostSource> source) {
    List<String> usual =
        Stream.concat(
                CostSources.withoutFiles().stream().map(CostSource::title),
                Stream.of(StackSource.TITLE))
            .toList();
    ComboBox<String> box =
        Controls.choice("method", usual, source.map(CostSource::title), this::choose);
    // A project can bring a source that a new document does not offer.
    workspace
        .document()
        .content()
        .map(now -> now.costs().available().stream().map(CostSource::title).toList())
        .subscribe(
            titles -> {
              box.getItems().removeIf(title -> !usual.contains(title) && !titles.contains(title));
              titles.stream()
                  .filter(title -> !box.getItems().contains(title))
                  .forEach(box.getItems()::add);
            });
    return box;
  }

  private void choose(String title) {
    workspace.document().get().costs().available().stream()
        .filter(source -> source.title().equals(title))
        .findAny()
        .ifPresentOrElse(this::use, openStack::run);
  }

  private void use(CostSource source) {
    workspace.document().edit("Method", content -> content.withSource(source));
    boolean picking = workspace.document().get().costs().usesColors();
    workspace.toolbox().tool().set(picking ? Toolbox.Tool.PICKER : Toolbox.Tool.BRUSH);
  }

  private Node normalization() {
    List<Normalization> modes = List.of(Normalization.values());
    List<String> titles = modes.stream().map(Normalization::title).toList();
    ComboBox<String> box =
        Controls.choice(
            "normalize",
            titles,
            settings.map(now -> now.normalization().title()),
            title ->
                adjust(
                    "Match Brightness",
                    costs -> costs.withNormalization(modes.get(titles.indexOf(title)))));
    box.setTooltip(
        Controls.tooltip(
            "How other images are matched to the painted one. Where brightness is the result, as beside a negative control, do not scale or stretch it."));
    return new VBox(4, new javafx.scene.control.Label("Match brightness"), box);
  }

  private Node stackFile() {
    Document document = workspace.document();
    ObservableValue<CostFile> chosen = document.content().map(now -> now.costs().file());
    ObservableValue<StackSource> stack =
        chosen.map(now -> now.source() instanceof StackSource planes ? planes : null);
    ButtonBase file = openStack.button();
    file.setMaxWidth(Double.MAX_VALUE);
    file.textProperty().bind(chosen.map(now -> now.link().path().getFileName().toString()));
    CheckBox probabilities =
        Controls.check(
            "Holds probabilities",
            stack.map(StackSource::probabilities).orElse(false),
            on ->
                document.edit(
                    "Method",
                    now ->
                        now.withCosts(
                            now.costs()
                                .withFile(
                                    new CostFile(
                                        chosen.getValue().link(),
                                        new StackSource(stack.getValue().planes(), on))))));
    probabilities.setTooltip(
        Controls.tooltip(
            "On: high values attract a label, as from ilastik or Weka. Off: low ones do."));
    return Controls.styled(
        new VBox(file, Controls.showWhen(probabilities, stack.map(now -> true).orElse(false))),
        "fields");
  }

  private Node smoothness() {
    return new NumberControl(
            "mu",
            "Smoothness μ",
            "The price of boundary length. More gives smoother outlines and fewer specks.",
            settings.map(CostSettings::mu),
            mu -> adjust("Smoothness", costs -> costs.withMu(mu)))
        .withSlider(Scale.log(0.01, 10));
  }

  private Node edges() {
    return new NumberControl(
            "edges",
            "Follow edges",
            "How strongly boundaries prefer the image's edges; 0 is not at all.",
            settings.map(CostSettings::edgeSensitivity),
            value -> adjust("Follow Edges", costs -> costs.withEdgeSensitivity(value)))
        .withSlider(Scale.linear(0, 4));
  }

  private Node bias() {
    NumberControl bias =
        new NumberControl(
            "bias",
            "Bias",
            "Above 0, the selected label grows; below 0, it shrinks.",
            workspace.ofSelectedLabel(
                label ->
                    workspace
                        .document()
                        .get()
                        .settings()
                        .costs()
                        .bias()
                        .getOrDefault(label.id(), 0.0),
                0.0),
            value -> workspace.selectedLabel().ifPresent(label -> setBias(label, value)));
    bias.captionProperty()
        .bind(workspace.ofSelectedLabel(label -> "Bias of " + label.name(), "Bias"));
    return bias.withSlider(Scale.linear(-2, 2));
  }

  private void setBias(Label label, double value) {
    adjust(
        "Bias of " + label.name(),
        costs -> {
          Map<Integer, Double> bias = new HashMap<>(costs.bias());
          bias.compute(label.id(), (id, old) -> value == 0 ? null : value);
          return costs.withBias(bias);
        });
  }

  private void adjust(String name, UnaryOperator<CostSettings> change) {
    workspace.adjustSettings(name, all -> all.withCosts(change.apply(all.costs())));
  }
}
