package org.pottsflow.gui.panel;

import atlantafx.base.controls.Spacer;
import java.util.Arrays;
import java.util.List;
import javafx.beans.binding.Bindings;
import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.pottsflow.gui.control.Controls;
import org.pottsflow.gui.control.NumberControl;
import org.pottsflow.gui.control.Scale;
import org.pottsflow.gui.document.ViewOptions;
import org.pottsflow.render.Overlay;

/** What lies over the image, and how strongly. */
public final class OverlayPanel extends VBox {
  private enum Shown {
    FILL("Filled regions", Overlay.Style.FILL, ViewOptions.Mode.RESULT),
    OUTLINES("Outlines", Overlay.Style.OUTLINES, ViewOptions.Mode.RESULT),
    MEAN("Mean colours", Overlay.Style.MEAN, ViewOptions.Mode.RESULT),
    UNCERTAINTY("Uncertainty", null, ViewOptions.Mode.UNCERTAINTY),
    COST("Cost of selected label", null, ViewOptions.Mode.COST);

    private final String text;
    private final Overlay.@Nullable Style style;
    private final ViewOptions.Mode mode;

    Shown(String text, Overlay.@Nullable Style style, ViewOptions.Mode mode) {
      this.text = text;
      this.style = style;
      this.mode = mode;
    }

    static Shown in(ViewOptions view) {
      return Arrays.stream(values())
          .filter(shown -> shown.mode == view.mode().get())
          .filter(shown -> shown.style == null || shown.style == view.overlay().getValue().style())
          .findFirst()
          .orElseThrow();
    }

    void applyTo(ViewOptions view) {
      if (style == null) {
        view.mode().set(mode);
      } else {
        view.setStyle(style);
      }
    }

    @Override
    public String toString() {
      return text;
    }
  }

  public OverlayPanel(ViewOptions view) {
    ComboBox<Shown> shown =
        Controls.choice(
            "overlay",
            List.of(Shown.values()),
            Bindings.createObjectBinding(() -> Shown.in(view), view.mode(), view.overlay()),
            choice -> choice.applyTo(view));
    NumberControl opacity =
        new NumberControl(
                "opacity",
                "Opacity (%)",
                "How strongly the result covers the image",
                view.overlay().map(overlay -> 100 * overlay.opacity()),
                percent -> view.setOpacity(Math.max(0, Math.min(1, percent / 100))))
            .withSlider(Scale.linear(0, 100));
    opacity.disableProperty().bind(view.mode().isNotEqualTo(ViewOptions.Mode.RESULT));
    Node visible =
        Controls.row(
            Controls.check("Result", view.showResult(), view.showResult()::set),
            new Spacer(8),
            Controls.check("Strokes", view.showSeeds(), view.showSeeds()::set));
    getChildren().add(Controls.section("Overlay", shown, opacity, visible));
  }
}
