package org.pottsflow.io.project;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.pottsflow.cost.CostSettings;
import org.pottsflow.cost.CostSource;
import org.pottsflow.cost.Normalization;
import org.pottsflow.cost.appearance.AppearanceModel;
import org.pottsflow.image.Box;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.image.Plane;
import org.pottsflow.io.AnyFiles;
import org.pottsflow.io.image.Fingerprint;
import org.pottsflow.io.image.ImageChoice;
import org.pottsflow.io.image.ImageLink;
import org.pottsflow.io.image.ImageSource;
import org.pottsflow.mark.Contour;
import org.pottsflow.mark.Enclosure;
import org.pottsflow.mark.KeptObject;
import org.pottsflow.mark.Marks;
import org.pottsflow.mark.Mask;
import org.pottsflow.mark.Seeds;
import org.pottsflow.potts.SolverSettings;
import org.pottsflow.segmentation.Job;
import org.pottsflow.segmentation.Outcome;
import org.pottsflow.segmentation.Settings;
import org.pottsflow.segmentation.measure.ObjectSettings;
import org.pottsflow.work.CostChoice;
import org.pottsflow.work.ExampleCache;
import org.pottsflow.work.Page;
import org.pottsflow.work.Pages;
import org.pottsflow.work.Recipe;

/** A small project in which nothing has its default value. */
public final class Projects {
  static final Grid GRID = new Grid(12, 7);
  static final List<Label> LABELS =
      List.of(
          new Label(300, "Zellkern, \"groß\"\r\n", 0x0000FF),
          new Label(2, "空 <=>", 0xE69F00),
          new Label(5, "", 0));
  static final Settings SETTINGS =
      new Settings(
          new CostSettings(0.1 + 0.2, 2.5, Map.of(2, -0.25), 2, List.of(0, 2), Normalization.RANGE),
          new SolverSettings(0.25, 3, 1e-4, 1e-9, 321, 0, true));

  static final Marks MARKS =
      new Marks(
          List.of(
              new Enclosure(
                  300,
                  List.of(new Contour(Plane.XY, 0, List.of(-0.5, 0.1, 9.25, 1.0, 0.0, 6.0))),
                  true)),
          List.of(new KeptObject(5, Mask.of(new Box(8, 2, 0, 3, 2, 1), (x, y, z) -> x + y != 11))));

  /** What stands for the pixels of a file of costs until a project is loaded. */
  static final Image BLANK = Image.of(new Grid(1, 1), 8, new float[1]);

  private Projects() {}

  static LabelMap seeds() {
    byte[] slots = new byte[GRID.size()];
    slots[GRID.index(1, 2, 0)] = 1;
    slots[GRID.index(10, 5, 0)] = 2;
    return new LabelMap(GRID, LABELS, slots);
  }

  static Project on(ImageLink image) {
    Recipe recipe =
        new Recipe(
            LABELS,
            400,
            Pages.NONE,
            CostChoice.DEFAULT.with(new AppearanceModel()),
            SETTINGS,
            ObjectSettings.DEFAULT,
            null);
    return Project.on(new Page(image, Seeds.of(seeds())).withMarks(MARKS), recipe, Set.of(5));
  }

  /** A link to a file that need not exist. */
  static ImageLink link(Path file, int frame, String sha256) {
    return new ImageLink(file, ImageChoice.FIRST.withFrame(frame), new Fingerprint(sha256));
  }

  /** The job on the image that a project opens on. */
  public static Job jobOf(Project project) {
    ImageSource image = project.open();
    return project.load(image).jobOn(image, new ExampleCache());
  }

  /** The project with other labels as its stored result. */
  public static Project withResult(Project project, byte[] slots) {
    Outcome stored = project.page().stored();
    LabelMap labels = new LabelMap(stored.labels().grid(), stored.labels().labels(), slots);
    return Project.on(
        project.page().withStored(stored.withLabels(labels)),
        project.recipe(),
        project.hiddenIds());
  }

  /** Writes a picture that is black on the left and has this colour on the right. */
  static ImageLink picture(Path file, int width, int rgb) throws IOException {
    BufferedImage image = new BufferedImage(width, GRID.height(), BufferedImage.TYPE_INT_RGB);
    for (int i = 0; i < width * GRID.height(); i++) {
      image.setRGB(i % width, i / width, i % width < 5 ? 0 : rgb);
    }
    Files.createDirectories(file.getParent());
    AnyFiles.writePicture(image, "png", file);
    return ImageLink.of(file, ImageChoice.FIRST);
  }

  static ImageLink picture(Path file) throws IOException {
    return picture(file, GRID.width(), 0xFFC080);
  }

  /** The project with another source, which comes from {@code file} unless that is null. */
  static Project withSource(Project project, CostSource source, ImageLink file) {
    CostChoice costs = CostChoice.of(source, new AppearanceModel(), Optional.ofNullable(file));
    return new Project(project.image(), project.recipe().withCosts(costs), project.hiddenIds());
  }
}
