package org.pottsflow.gui.segment;

import java.util.List;
import java.util.Optional;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import org.jspecify.annotations.Nullable;
import org.pottsflow.cost.pixel.ColorScale;
import org.pottsflow.gui.document.BrushSweep;
import org.pottsflow.gui.document.Content;
import org.pottsflow.gui.document.Document;
import org.pottsflow.gui.document.OpenImage;
import org.pottsflow.gui.document.Toolbox;
import org.pottsflow.gui.document.Workspace;
import org.pottsflow.gui.viewer.ImagePane;
import org.pottsflow.gui.viewer.ImagePoint;
import org.pottsflow.image.Label;

/** The brush, the eraser and the picker: what the left button does on the image. */
final class Painting {
  private final ImagePane pane;
  private final Workspace workspace;
  private final Document document;
  private @Nullable ImagePoint last;

  private Painting(ImagePane pane, Workspace workspace) {
    this.pane = pane;
    this.workspace = workspace;
    this.document = workspace.document();
  }

  static void install(ImagePane pane, Workspace workspace) {
    Painting painting = new Painting(pane, workspace);
    pane.setOnMousePressed(painting::press);
    pane.setOnMouseDragged(painting::drag);
    pane.setOnMouseReleased(painting::release);
    // A stroke does not run on into the next image.
    workspace.document().content().map(Content::image).subscribe(image -> painting.last = null);
  }

  private void press(MouseEvent event) {
    if (event.getButton() != MouseButton.PRIMARY) {
      return;
    }
    if (workspace.toolbox().tool().get() == Toolbox.Tool.PICKER) {
      pick(pane.pointOf(event));
    } else if (workspace.toolbox().tool().get().paints()) {
      last = pane.pointOf(event);
      drag(event);
    }
  }

  private void drag(MouseEvent event) {
    if (last == null) {
      return;
    }
    Toolbox toolbox = workspace.toolbox();
    ImagePoint point = pane.pointOf(event);
    BrushSweep sweep =
        new BrushSweep(last, point, workspace.camera().slice().get(), toolbox.brushSize().get());
    last = point;
    // Seeds are shown while they are being changed.
    workspace.view().showSeeds().set(true);
    if (toolbox.tool().get() == Toolbox.Tool.ERASER) {
      document.extendStroke(sweep, slot -> isHidden(slot) ? slot : 0);
    } else {
      workspace.selectedLabel().ifPresent(label -> paint(sweep, label));
    }
  }

  private void release(MouseEvent event) {
    if (event.getButton() == MouseButton.PRIMARY) {
      last = null;
      document.endStroke();
    }
  }

  private void paint(BrushSweep sweep, Label label) {
    int slot = document.get().slotOf(label.id());
    workspace.view().setHidden(label.id(), false);
    document.extendStroke(sweep, before -> slot);
  }

  private void pick(ImagePoint point) {
    OpenImage image = document.get().image();
    Optional<Label> label = workspace.selectedLabel();
    if (label.isPresent() && point.isInside(image.grid())) {
      int index = image.grid().index(point.column(), point.row(), workspace.camera().slice().get());
      List<Integer> channels = document.get().settings().costs().channels();
      ColorScale scale =
          channels.isEmpty()
              ? image.displayData().colors()
              : ColorScale.of(image.pixels(), channels);
      int rgb = scale.rgbAt(index);
      document.edit(
          "Pick Colour",
          content -> content.withCosts(content.costs().withColor(label.get().id(), rgb)));
    }
  }

  private boolean isHidden(int slot) {
    List<Label> labels = document.get().labels();
    return slot >= 1
        && slot <= labels.size()
        && workspace.view().isHidden(labels.get(slot - 1).id());
  }
}
