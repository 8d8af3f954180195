package org.pottsflow.gui.segment;

import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.StackPane;
import org.jspecify.annotations.Nullable;
import org.pottsflow.gui.document.Workspace;
import org.pottsflow.gui.viewer.ImagePane;
import org.pottsflow.gui.viewer.Layer;

/**
 * The image with its result and strokes, the tools that paint on it, a hint, and the slider through
 * its slices.
 */
public final class PaintingPane extends BorderPane {
  private final ImagePane image;

  /**
   * The image gets the id.
   *
   * @param inPlaceOfResult a layer to draw instead of the labels, or null
   * @param inView nothing is drawn while this is false
   */
  public PaintingPane(
      Workspace workspace,
      String id,
      ObservableValue<@Nullable Layer> inPlaceOfResult,
      ObservableValue<Boolean> inView,
      Node... captions) {
    image = new ImagePane(workspace.camera());
    image.setId(id);
    image.getChildren().add(new BrushOutline(image, workspace));
    LayerStack.install(image, workspace, inPlaceOfResult, inView);
    Painting.install(image, workspace);
    StackPane captioned = new StackPane(image, Captions.hint(workspace));
    captioned.getChildren().addAll(captions);
    captioned.setMinSize(0, 120);
    setCenter(captioned);
    setBottom(new SliceBar(workspace));
  }

  public ImagePane image() {
    return image;
  }
}
