package org.pottsflow.gui.file;

import java.nio.file.Path;
import java.util.Set;
import org.pottsflow.gui.document.Content;
import org.pottsflow.gui.document.CostChoice;
import org.pottsflow.gui.document.CostFile;
import org.pottsflow.gui.document.OpenImage;
import org.pottsflow.gui.document.Seeds;
import org.pottsflow.gui.document.Workspace;
import org.pottsflow.image.LabelMap;
import org.pottsflow.io.Samples;
import org.pottsflow.io.image.ImageFiles;
import org.pottsflow.io.project.ImageLink;
import org.pottsflow.io.project.Project;
import org.pottsflow.io.project.ProjectFiles;
import org.pottsflow.io.project.StoredSource;
import org.pottsflow.io.seeds.SeedFiles;
import org.pottsflow.segmentation.Job;

/**
 * What a file gives the window. Making one reads files, so keep that off the JavaFX thread.
 *
 * @param hiddenIds the labels that are not drawn
 */
record OpenedDocument(Content content, Set<Integer> hiddenIds) {
  static OpenedDocument image(Path file, int frame) {
    return new OpenedDocument(Content.of(read(file, frame)), Set.of());
  }

  static OpenedDocument sample(Samples sample) {
    Content blank = Content.of(read(sample.image(), 0)).withSource(sample.model());
    LabelMap seeds = SeedFiles.read(sample.seeds(), blank.image().grid());
    return new OpenedDocument(blank.withLabels(seeds.labels(), Seeds.of(seeds)), Set.of());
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
            job.settings());
    return new OpenedDocument(content, project.hiddenIds());
  }

  /** The document as it is now. This one reads no file, and belongs on the JavaFX thread. */
  static OpenedDocument in(Workspace workspace) {
    return new OpenedDocument(
        workspace.document().get(), workspace.view().overlay().getValue().hiddenIds());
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
            content.settings()),
        file);
  }

  private static OpenImage read(Path file, int frame) {
    return OpenImage.of(ImageFiles.read(file, frame), ImageLink.of(file, frame));
  }
}
