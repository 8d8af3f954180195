package org.pottsflow.io.project;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.pottsflow.cost.CostSettings;
import org.pottsflow.cost.CostSource;
import org.pottsflow.cost.appearance.AppearanceModel;
import org.pottsflow.image.Box;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.image.Plane;
import org.pottsflow.io.AnyFiles;
import org.pottsflow.mark.Contour;
import org.pottsflow.mark.Enclosure;
import org.pottsflow.mark.KeptObject;
import org.pottsflow.mark.Marks;
import org.pottsflow.mark.Mask;
import org.pottsflow.potts.SolverSettings;
import org.pottsflow.segmentation.Settings;
import org.pottsflow.segmentation.measure.ObjectSettings;

/** A small project in which nothing has its default value. */
final class Projects {
  static final Grid GRID = new Grid(12, 7);
  static final List<Label> LABELS =
      List.of(
          new Label(300, "Zellkern, \"groß\"\r\n", 0x0000FF),
          new Label(2, "空 <=>", 0xE69F00),
          new Label(5, "", 0));
  static final Settings SETTINGS =
      new Settings(
          new CostSettings(0.1 + 0.2, 2.5, Map.of(2, -0.25), 2, List.of(0, 2)),
          new SolverSettings(0.25, 3, 1e-4, 1e-9, 321, 0, true));

  static final Marks MARKS =
      new Marks(
          List.of(
              new Enclosure(
                  300,
                  List.of(new Contour(Plane.XY, 0, List.of(-0.5, 0.1, 9.25, 1.0, 0.0, 6.0))),
                  true)),
          List.of(new KeptObject(5, Mask.of(new Box(8, 2, 0, 3, 2, 1), (x, y, z) -> x + y != 11))));
  static final Image BLANK = Image.of(GRID, 8, new float[GRID.size()]);

  private Projects() {}

  static LabelMap seeds() {
    byte[] slots = new byte[GRID.size()];
    slots[GRID.index(1, 2, 0)] = 1;
    slots[GRID.index(10, 5, 0)] = 2;
    return new LabelMap(GRID, LABELS, slots);
  }

  static Project on(ImageLink image) {
    return new Project(
        image,
        seeds(),
        MARKS,
        Set.of(5),
        400,
        StoredSource.of(new AppearanceModel()),
        SETTINGS,
        null,
        ObjectSettings.DEFAULT,
        OtherImages.NONE);
  }

  /** Writes a picture that is black on the left and has this colour on the right. */
  static ImageLink picture(Path file, int width, int rgb) throws IOException {
    BufferedImage image = new BufferedImage(width, GRID.height(), BufferedImage.TYPE_INT_RGB);
    for (int i = 0; i < width * GRID.height(); i++) {
      image.setRGB(i % width, i / width, i % width < 5 ? 0 : rgb);
    }
    Files.createDirectories(file.getParent());
    AnyFiles.writePicture(image, "png", file);
    return ImageLink.of(file, 0);
  }

  static ImageLink picture(Path file) throws IOException {
    return picture(file, GRID.width(), 0xFFC080);
  }

  static StoredSource stored(CostSource source, ImageLink file) {
    return StoredSource.of(source, new AppearanceModel(), file);
  }
}
