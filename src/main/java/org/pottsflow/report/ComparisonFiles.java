package org.pottsflow.report;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pottsflow.image.LabelMap;
import org.pottsflow.io.FileGroup;
import org.pottsflow.io.export.LabelFiles;
import org.pottsflow.segmentation.Job;
import org.pottsflow.segmentation.compare.ComparisonState;
import org.pottsflow.segmentation.compare.Sweep;
import org.pottsflow.segmentation.compare.UnpackedSnapshot;

/** The folder that a comparison writes. Its files appear together, or not at all. */
public final class ComparisonFiles {
  private static final String SHEET = "contact-sheet.png";
  private static final String CURVES = "convergence.png";
  private static final String ITERATIONS = "iterations.png";
  private static final String SUMMARY = "summary.csv";
  private static final int LARGEST_PNG_ID = 0xFFFF;

  private final Path folder;
  private final List<Path> labelFiles;

  public ComparisonFiles(Path folder, Job job, Sweep sweep) {
    this.folder = folder;
    boolean png =
        !job.image().grid().isVolume()
            && job.seeds().labels().stream().allMatch(label -> label.id() <= LARGEST_PNG_ID);
    String name = "labels-" + sweep.parameter().key() + "-%s." + (png ? "png" : "tif");
    labelFiles =
        IntStream.range(0, sweep.size())
            .mapToObj(run -> folder.resolve(name.formatted(Sweep.text(sweep.values().get(run)))))
            .toList();
  }

  /** Every file that {@link #write} writes. */
  public List<Path> paths() {
    Stream<Path> others = Stream.of(SHEET, CURVES, ITERATIONS, SUMMARY).map(folder::resolve);
    return Stream.concat(labelFiles.stream(), others).toList();
  }

  /** Refuses a folder that {@link #write} would refuse, and changes nothing. */
  public void check() {
    try (FileGroup group = new FileGroup()) {
      addFolders(group, folder);
      paths().forEach(group::probe);
    }
  }

  /**
   * Creates the folder if it is missing, and writes every file.
   *
   * @param shown what the contact sheet shows; the labels and the table are always the latest
   */
  public void write(ComparisonState state, UnpackedSnapshot shown, PaneStyle paneStyle) {
    boolean isLatest = shown.iteration() == state.latest().iteration();
    UnpackedSnapshot last = isLatest ? shown : state.latest().open(shown.reference());
    try (FileGroup group = new FileGroup()) {
      addFolders(group, folder);
      for (int run = 0; run < labelFiles.size(); run++) {
        LabelMap labels = last.labels().get(run).withoutVoxelsOf(state.job().background());
        LabelFiles.add(group, labels, state.job().image(), labelFiles.get(run));
      }
      group.add(folder.resolve(SHEET), Png.of(new ContactSheet(state, shown, paneStyle).draw()));
      group.add(
          folder.resolve(CURVES), Png.of(ComparisonCharts.curves(state).draw(ChartStyle.FILE)));
      group.add(
          folder.resolve(ITERATIONS),
          Png.of(ComparisonCharts.iterations(state).draw(ChartStyle.FILE)));
      group.add(folder.resolve(SUMMARY), new ComparisonTable(state, last).full()::writeCsv);
      group.commit();
    }
  }

  private static void addFolders(FileGroup group, Path folder) {
    Path parent = folder.getParent();
    if (parent != null && !Files.exists(parent)) {
      addFolders(group, parent);
    }
    group.addFolder(folder);
  }
}
