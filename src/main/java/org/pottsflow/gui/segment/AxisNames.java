package org.pottsflow.gui.segment;

import java.util.List;
import javafx.geometry.VPos;
import javafx.scene.Group;
import javafx.scene.shape.Line;
import javafx.scene.text.Text;
import org.pottsflow.gui.control.Controls;
import org.pottsflow.image.Anatomy;
import org.pottsflow.image.Image;
import org.pottsflow.image.Vector3;
import org.pottsflow.render.surface.Orbit;

/** Three named lines in the lower left corner of the 3D view, which show how it is turned. */
final class AxisNames extends Group {
  private static final double LENGTH = 22;
  private static final double NAME_AT = 1.35;
  private static final double INSET = 40;
  private static final List<Vector3> AXES =
      List.of(new Vector3(1, 0, 0), new Vector3(0, 1, 0), new Vector3(0, 0, 1));

  AxisNames() {
    setManaged(false);
    setMouseTransparent(true);
    setTranslateX(INSET);
    setTranslateY(-INSET);
  }

  void show(Image image, Orbit orbit) {
    getChildren().clear();
    boolean patient = Anatomy.of(image).isPresent();
    for (int axis = 0; axis < 3; axis++) {
      Vector3 way = patient ? AXES.get(axis) : image.placement().step(axis).unit();
      double x = LENGTH * way.dot(orbit.right());
      double y = LENGTH * way.dot(orbit.down());
      Text name =
          Controls.styled(
              new Text((patient ? "RAS" : "xyz").substring(axis, axis + 1)), "axis-name");
      name.setTextOrigin(VPos.CENTER);
      name.setX(NAME_AT * x - name.getLayoutBounds().getWidth() / 2);
      name.setY(NAME_AT * y);
      getChildren().addAll(Controls.styled(new Line(0, 0, x, y), "axis-line"), name);
    }
  }
}
