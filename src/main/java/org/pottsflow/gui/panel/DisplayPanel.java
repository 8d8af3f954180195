package org.pottsflow.gui.panel;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.ButtonBase;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.MenuButton;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.VBox;
import org.pottsflow.gui.command.Action;
import org.pottsflow.gui.control.Controls;
import org.pottsflow.gui.control.NumberControl;
import org.pottsflow.gui.control.Scale;
import org.pottsflow.gui.document.Content;
import org.pottsflow.gui.document.DisplayData;
import org.pottsflow.gui.document.OpenImage;
import org.pottsflow.gui.document.ViewOptions;
import org.pottsflow.gui.document.Workspace;
import org.pottsflow.render.Display;
import org.pottsflow.render.OverlayRenderer;

/** Brightness, contrast and the choice of channels. They change how the image looks, no more. */
public final class DisplayPanel extends VBox {
  private final ViewOptions view;
  private final VBox channels = Controls.styled(new VBox(), "fields");
  private final VBox levels = Controls.styled(new VBox(), "fields");
  private ObjectProperty<Display> display = new SimpleObjectProperty<>();

  public DisplayPanel(Workspace workspace) {
    view = workspace.view();
    Supplier<DisplayData> displayData = () -> workspace.document().get().image().displayData();
    ButtonBase auto = new Action("Auto", () -> setRanges(displayData.get().stretched())).button();
    ButtonBase reset =
        new Action("Reset", () -> view.setDisplay(displayData.get().initial())).button();
    auto.setTooltip(Controls.tooltip("Stretch the contrast over nearly all of the image's values"));
    reset.setTooltip(Controls.tooltip("Show the image as when it was opened"));
    getChildren()
        .add(
            Controls.section(
                "Image display",
                channels,
                ctWindows(workspace),
                levels,
                Controls.row(auto, reset)));
    workspace.document().content().map(Content::image).subscribe(this::rebuild);
  }

  private Node ctWindows(Workspace workspace) {
    MenuButton button = new MenuButton("CT window");
    button.setId("ct-window");
    button.setMaxWidth(Double.MAX_VALUE);
    for (CtWindow window : CtWindow.values()) {
      button
          .getItems()
          .add(new Action(window.toString(), () -> change(List.of(0), window::applyTo)).menuItem());
    }
    return Controls.showWhen(
        button,
        workspace
            .document()
            .content()
            .map(now -> CtWindow.suits(now.image().displayData().ranges())));
  }

  private void rebuild(OpenImage image) {
    // The last image's controls listen to the last property, and so they go with it.
    display.unbind();
    display = new SimpleObjectProperty<>();
    OverlayRenderer renderer = image.displayData().renderer();
    display.bind(
        view.image()
            .map(
                now ->
                    now.renderer().equals(renderer)
                        ? now.display()
                        : image.displayData().initial()));
    List<Integer> all = IntStream.range(0, image.pixels().channelCount()).boxed().toList();
    boolean separate = all.size() > 1 && !image.pixels().isRgb();
    channels.getChildren().clear();
    channels.setManaged(all.size() > 1);
    if (all.size() > 1) {
      FlowPane boxes = new FlowPane(10, 6);
      all.forEach(c -> boxes.getChildren().add(visibility(c, image.pixels().isRgb())));
      channels.getChildren().add(boxes);
    }
    if (separate) {
      ComboBox<String> adjusted = new ComboBox<>();
      all.forEach(c -> adjusted.getItems().add("Levels of channel " + (c + 1)));
      adjusted.setId("adjusted-channel");
      adjusted.setMaxWidth(Double.MAX_VALUE);
      adjusted.getSelectionModel().selectFirst();
      adjusted
          .getSelectionModel()
          .selectedIndexProperty()
          .subscribe(c -> showLevels(image.displayData(), List.of(c.intValue())));
      channels.getChildren().add(adjusted);
    } else {
      showLevels(image.displayData(), all);
    }
  }

  static String channelName(int channel, boolean rgb) {
    return rgb ? "RGB".substring(channel, channel + 1) : String.valueOf(channel + 1);
  }

  private Node visibility(int channel, boolean rgb) {
    CheckBox box =
        Controls.check(
            channelName(channel, rgb),
            display.map(now -> now.channels().get(channel).visible()),
            visible -> change(List.of(channel), old -> old.withVisible(visible)));
    box.setId("channel-" + (channel + 1));
    box.setTooltip(
        Controls.tooltip("Show channel " + (channel + 1) + ". It does not change the result."));
    return box;
  }

  /** Sliders that move the ranges of the {@code linked} channels together. */
  private void showLevels(DisplayData displayData, List<Integer> linked) {
    Display.Channel initial = displayData.initial().channels().get(linked.get(0));
    double[] ends =
        linked.stream()
            .map(displayData.ranges()::get)
            .flatMap(range -> Stream.of((double) range.min(), (double) range.max()))
            .filter(Double::isFinite)
            .mapToDouble(Double::doubleValue)
            .toArray();
    Scale scale =
        Scale.linear(
            Arrays.stream(ends).reduce(initial.min(), Math::min),
            Arrays.stream(ends).reduce(initial.max(), Math::max));
    ObservableValue<Display.Channel> shown = display.map(now -> now.channels().get(linked.get(0)));
    NumberControl black =
        new NumberControl(
            "black",
            "Black level",
            "Values up to this one are black. Raise it for more contrast.",
            shown.map(Display.Channel::min),
            min -> change(linked, old -> old.withRange(min, Math.max(min, old.max()))));
    NumberControl white =
        new NumberControl(
            "white",
            "White level",
            "Values from this one on are at full brightness. Lower it to brighten the image.",
            shown.map(Display.Channel::max),
            max -> change(linked, old -> old.withRange(Math.min(max, old.min()), max)));
    levels.getChildren().setAll(black.withSlider(scale), white.withSlider(scale));
  }

  private void setRanges(Display ranges) {
    for (int c = 0; c < ranges.channels().size(); c++) {
      Display.Channel range = ranges.channels().get(c);
      change(List.of(c), old -> old.withRange(range.min(), range.max()));
    }
  }

  private void change(List<Integer> which, UnaryOperator<Display.Channel> change) {
    Display next = view.display();
    for (int c : which) {
      next = next.withChannel(c, change.apply(next.channels().get(c)));
    }
    view.setDisplay(next);
  }
}
