package org.pottsflow.gui.file;

import java.nio.file.Path;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pottsflow.cost.CostSettings;
import org.pottsflow.gui.document.Content;
import org.pottsflow.gui.document.CostChoice;
import org.pottsflow.gui.document.CostFile;
import org.pottsflow.gui.document.OpenImage;
import org.pottsflow.gui.document.Seeds;
import org.pottsflow.gui.document.Workspace;
import org.pottsflow.image.LabelMap;
import org.pottsflow.io.Samples;
import org.pottsflow.io.image.ImageChoice;
import org.pottsflow.io.image.ImageFiles;
import org.pottsflow.io.project.ImageLink;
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
  static OpenedDocument image(Path file, ImageChoice choice) {
    return new OpenedDocument(Content.of(read(file, choice)), Set.of(), null, "");
  }

  static OpenedDocument sample(Samples sample) {
    Content blank = Content.of(read(sample.image(), ImageChoice.FIRST)).withSource(sample.model());
    LabelMap seeds = SeedFiles.read(sample.seeds(), blank.image().grid());
    return new OpenedDocument(
        blank.withImported(seeds.labels(), Seeds.of(seeds)), Set.of(), null, "");
  }

  static OpenedDocument project(Project project) {
    Job job = project.toJob();
    Content content =
        new Content(
            OpenImage.of(job.image(), project.image()),
            job.seeds().labels(),
            project.nextId(),
            Seeds.of(job.seeds()),
            CostChoice.of(job.source(), project.source().model(), project.source().file()),
            withPresentChannels(job),
            project.result());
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
            hiddenIds,
            content.nextId(),
            StoredSource.of(
                content.costs().source(),
                content.costs().model(),
                costFile == null ? null : costFile.link()),
            content.settings(),
            result),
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
