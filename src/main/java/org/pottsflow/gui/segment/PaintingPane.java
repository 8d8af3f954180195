package org.pottsflow.gui.segment;

import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.StackPane;
import org.jspecify.annotations.Nullable;
import org.pottsflow.gui.document.Workspace;
import org.pottsflow.gui.tool.ToolInput;
import org.pottsflow.gui.viewer.ImagePane;
import org.pottsflow.gui.viewer.Layer;
import org.pottsflow.image.Plane;

/**
 * One plane of the image with its result and strokes, the tools that paint on it, and the slider
 * through its slices.
 */
public final class PaintingPane extends BorderPane {
  private final ImagePane image;
  private final StackPane layers;
  private final SliceBar slices;

  /**
   * The image gets the id.
   *
   * @param inPlaceOfResult a layer to draw instead of the labels, or null
   * @param inView nothing is drawn while this is false
   */
  public PaintingPane(
      Workspace workspace,
      Plane plane,
      String id,
      ObservableValue<@Nullable Layer> inPlaceOfResult,
      ObservableValue<Boolean> inView) {
    image = new ImagePane(workspace.camera(), plane);
    image.setId(id);
    LayerStack.install(image, workspace, inPlaceOfResult, inView);
    ToolInput.install(image, workspace);
    if (plane == Plane.XY) {
      image.getChildren().add(new CellFrame(image, workspace));
    }
    layers = new StackPane(image, new SideNames(workspace, plane));
    layers.setMinSize(0, 0);
    slices = new SliceBar(workspace, plane);
    setCenter(layers);
    setBottom(slices);
    setMinSize(0, 0);
  }

  public ImagePane image() {
    return image;
  }

  /** Lets a caption float over the image. */
  void addCaption(Node caption) {
    layers.getChildren().add(caption);
  }

  void addToSliceBar(Node button) {
    slices.getChildren().add(button);
  }
}
