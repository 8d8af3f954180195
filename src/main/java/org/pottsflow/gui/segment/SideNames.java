package org.pottsflow.gui.segment;

import java.util.Locale;
import java.util.Optional;
import javafx.geometry.Pos;
import javafx.scene.control.Label;
import javafx.scene.layout.StackPane;
import org.pottsflow.gui.document.Workspace;
import org.pottsflow.image.Anatomy;
import org.pottsflow.image.Image;
import org.pottsflow.image.Plane;
import org.pottsflow.render.Facing;
import org.pottsflow.render.Section;

/** The name of a pane's plane, and at its edges the sides of a scan that knows its orientation. */
final class SideNames extends StackPane {
  private final Plane plane;

  SideNames(Workspace workspace, Plane plane) {
    this.plane = plane;
    setMouseTransparent(true);
    setMinSize(0, 0);
    getStyleClass().add("side-names");
    workspace.document().content().map(now -> now.image().pixels()).subscribe(this::name);
  }

  private void name(Image image) {
    getChildren().clear();
    Optional<Anatomy> known = Anatomy.of(image);
    if (image.grid().isVolume()) {
      add(known.map(anatomy -> anatomy.nameOf(plane)).orElse(plane.name()), Pos.TOP_LEFT);
    }
    Facing facing = Section.of(image, plane).facing();
    known.ifPresent(
        anatomy -> {
          add(anatomy.sideAt(facing.across(), facing.mirrored()), Pos.CENTER_LEFT);
          add(anatomy.sideAt(facing.across(), !facing.mirrored()), Pos.CENTER_RIGHT);
          add(anatomy.sideAt(facing.down(), facing.flipped()), Pos.TOP_CENTER);
          add(anatomy.sideAt(facing.down(), !facing.flipped()), Pos.BOTTOM_CENTER);
        });
  }

  private void add(String text, Pos place) {
    Label label = new Label(text);
    label.setId((plane + "-" + place).toLowerCase(Locale.ROOT).replace('_', '-'));
    setAlignment(label, place);
    getChildren().add(label);
  }
}
