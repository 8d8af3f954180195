package org.pottsflow.gui.file;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pottsflow.batch.Folder;
import org.pottsflow.cost.CostSettings;
import org.pottsflow.cost.appearance.AppearanceModel;
import org.pottsflow.gui.document.Content;
import org.pottsflow.gui.document.CostChoice;
import org.pottsflow.gui.document.CostFile;
import org.pottsflow.gui.document.OpenImage;
import org.pottsflow.gui.document.Page;
import org.pottsflow.gui.document.Pages;
import org.pottsflow.gui.document.Seeds;
import org.pottsflow.gui.document.Workspace;
import org.pottsflow.image.InputException;
import org.pottsflow.image.LabelMap;
import org.pottsflow.io.Samples;
import org.pottsflow.io.image.ImageChoice;
import org.pottsflow.io.image.ImageFiles;
import org.pottsflow.io.project.ImageLink;
import org.pottsflow.io.project.OtherImages;
import org.pottsflow.io.project.Project;
import org.pottsflow.io.project.ProjectFiles;
import org.pottsflow.io.project.StoredSource;
import org.pottsflow.io.seeds.SeedFiles;
import org.pottsflow.segmentation.Job;
import org.pottsflow.segmentation.Outcome;
import org.pottsflow.segmentation.Segmentation;
import org.pottsflow.segmentation.Settings;

/**
 * What a file gives the window. Making one reads files, so keep that off the JavaFX thread.
 *
 * @param hiddenIds the labels that are not drawn
 * @param result what saving stores, or null while no solve of this content has finished
 * @param notice what the status line says once the document is shown
 */
record OpenedDocument(
    Content content, Set<Integer> hiddenIds, @Nullable Outcome result, String notice) {
  /** A region gets the model that can be applied to the whole image. */
  static OpenedDocument image(Path file, ImageChoice choice) {
    Content content = Content.of(read(file, choice));
    return new OpenedDocument(
        choice.region() == null ? content : content.withSource(new AppearanceModel()),
        Set.of(),
        null,
        "");
  }

  /** The first image of a folder that can be read, with the model that learns from them all. */
  static OpenedDocument folder(Path folder) {
    InputException failure = new InputException(folder + ": the folder has no images");
    for (Path file : Folder.ofImages(folder).files()) {
      try {
        return new OpenedDocument(
            Content.of(read(file, ImageChoice.FIRST)).withSource(new AppearanceModel()).asFolder(),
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
    Content blank = Content.of(read(sample.image(), ImageChoice.FIRST)).withSource(sample.model());
    blank = sample.otherImages().isEmpty() ? blank : blank.asFolder();
    LabelMap seeds = SeedFiles.read(sample.seeds(), blank.image().grid());
    return new OpenedDocument(
        blank.withImported(seeds.labels(), Seeds.of(seeds)), Set.of(), null, "");
  }

  static OpenedDocument project(Project project) {
    Job job = project.toJob();
    Page own =
        new Page(
            project.image(),
            Seeds.of(job.seeds()),
            job.marks(),
            project.objects().edits(),
            project.result());
    List<Page> pages =
        Stream.concat(Stream.of(own), project.others().painted().stream().map(Page::of)).toList();
    Content content =
        new Content(
            OpenImage.of(job.image(), project.image()),
            job.seeds().labels(),
            project.nextId(),
            new Pages(pages, project.others().folder()),
            CostChoice.of(job.source(), project.source().model(), project.source().file()),
            withPresentChannels(job),
            project.objects().withEdits(List.of()));
    return new OpenedDocument(
        content,
        project.hiddenIds(),
        project.result(),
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
        answer == null ? content.stored() : answer.outcome(),
        "");
  }

  void writeProject(Path file) {
    CostFile costFile = content.costs().file();
    ProjectFiles.write(
        new Project(
            content.image().link(),
            content.seeds().toMap(content.labels()),
            content.marks(),
            hiddenIds,
            content.nextId(),
            StoredSource.of(
                content.costs().source(),
                content.costs().model(),
                costFile == null ? null : costFile.link()),
            content.settings(),
            result,
            content.objectsWithEdits(),
            new OtherImages(
                content.pages().folder(),
                content
                    .pages()
                    .otherThan(content.image().link())
                    .map(page -> page.packed(content.labels()))
                    .toList())),
        file);
  }

  /** A relinked image may have fewer channels than the project chose. */
  private static Settings withPresentChannels(Job job) {
    CostSettings costs = job.settings().costs();
    int count = job.image().channelCount();
    return job.settings()
        .withCosts(costs.withChannels(costs.channels().stream().filter(c -> c < count).toList()));
  }

  private static OpenImage read(Path file, ImageChoice choice) {
    return OpenImage.of(ImageFiles.read(file, choice), ImageLink.of(file, choice));
  }
}
