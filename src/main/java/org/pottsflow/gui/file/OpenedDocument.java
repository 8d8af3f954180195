package org.pottsflow.gui.file;

import java.nio.file.Path;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pottsflow.batch.Folder;
import org.pottsflow.cost.CostSettings;
import org.pottsflow.cost.appearance.AppearanceModel;
import org.pottsflow.gui.document.Content;
import org.pottsflow.gui.document.OpenImage;
import org.pottsflow.gui.document.Slide;
import org.pottsflow.gui.document.Workspace;
import org.pottsflow.image.InputException;
import org.pottsflow.image.LabelMap;
import org.pottsflow.io.Samples;
import org.pottsflow.io.image.ImageSource;
import org.pottsflow.io.image.Selection;
import org.pottsflow.io.project.Project;
import org.pottsflow.io.project.ProjectFiles;
import org.pottsflow.io.seeds.SeedFile;
import org.pottsflow.mark.Seeds;
import org.pottsflow.segmentation.Outcome;
import org.pottsflow.segmentation.Segmentation;
import org.pottsflow.work.Pages;
import org.pottsflow.work.Recipe;

/**
 * What a file gives the window. Making one reads files, so keep that off the JavaFX thread.
 *
 * @param hiddenIds the labels that are not drawn
 * @param result what saving stores, or null while no solve of this content has finished
 * @param notice what the status line says once the document is shown
 */
record OpenedDocument(
    Content content, Set<Integer> hiddenIds, @Nullable Outcome result, String notice) {
  /** A slide gets the model that can be applied to all of it. */
  static OpenedDocument image(ImageSource image) {
    Content content =
        Slide.suits(image)
            ? blank(image.with(image.choice().withRegion(Slide.middleCell(image.grid()))))
                .withSource(new AppearanceModel())
                .withScope(Pages.Scope.SLIDE)
            : blank(image);
    return new OpenedDocument(content, Set.of(), null, "");
  }

  /** The first image of a folder that can be read, with the model that learns from them all. */
  static OpenedDocument folder(Path folder, Selection selection) {
    InputException failure = new InputException(folder + ": the folder has no images");
    for (Path file : Folder.ofImages(folder).files()) {
      try {

        return new OpenedDocument(
            blank(ImageSource.openLike(selection, file, null))
                .withSource(new AppearanceModel())
                .withScope(Pages.Scope.FOLDER),
            Set.of(),
            null,
            "");
      } catch (InputException unreadable) {
        failure = unreadable;
      }
    }
    throw failure;
  }

  static OpenedDocument sample(Samples sample) {
    Content blank = blank(ImageSource.open(sample.image())).withSource(sample.model());
    blank = sample.otherImages().isEmpty() ? blank : blank.withScope(Pages.Scope.FOLDER);
    LabelMap seeds = new SeedFile(sample.seeds()).read(blank.image().grid());
    return new OpenedDocument(
        blank.withImported(seeds.labels(), Seeds.of(seeds)), Set.of(), null, "");
  }

  static OpenedDocument project(Project project) {
    ImageSource image = project.open();
    Recipe recipe = withPresentChannels(project.load(image), image);
    return new OpenedDocument(
        new Content(
            OpenImage.read(image, recipe), recipe.withPages(recipe.pages().withoutBlanks())),
        project.hiddenIds(),
        project.page().stored(),
        project.missingResultWarning().isPresent()
            ? "No result was stored, so the labels may differ from an earlier release's"
            : "");
  }

  /** The document as it is now. This one reads no file, and belongs on the JavaFX thread. */
  static OpenedDocument in(Workspace workspace) {
    Content content = workspace.document().get();
    Segmentation answer = workspace.solving().answer().getValue();
    return new OpenedDocument(
        content,
        workspace.view().overlay().getValue().hiddenIds(),
        answer == null || answer.isFixed() ? content.stored() : answer.outcome(),
        "");
  }

  void writeProject(Path file) {
    ProjectFiles.write(content.asProject(result, hiddenIds), file);
  }

  /** A relinked image may have fewer channels than the project chose. */
  private static Recipe withPresentChannels(Recipe recipe, ImageSource image) {
    CostSettings costs = recipe.settings().costs();
    int count = recipe.read(image).channelCount();
    return recipe.withSettings(
        recipe
            .settings()
            .withCosts(
                costs.withChannels(costs.channels().stream().filter(c -> c < count).toList())));
  }

  private static Content blank(ImageSource image) {
    return Content.of(OpenImage.read(image, Recipe.BLANK));
  }
}
