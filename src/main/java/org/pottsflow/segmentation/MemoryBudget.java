package org.pottsflow.segmentation;

import org.pottsflow.cost.marked.EnclosedCosts;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Heap;
import org.pottsflow.image.Image;
import org.pottsflow.image.InputException;
import org.pottsflow.mark.Marks;
import org.pottsflow.potts.PottsSolver;
import org.pottsflow.potts.SolverSettings;

/** Works out a job's memory before any of it is allocated, and refuses a job that cannot fit. */
public final class MemoryBudget {

  private MemoryBudget() {}

  /**
   * The peak memory of segmenting an image, without its cost source: channels, seeds and solver.
   */
  static long bytesNeeded(Grid grid, int channels, int labels, SolverSettings solver) {
    return (Float.BYTES * channels + 1) * grid.voxels()
        + PottsSolver.bytesNeeded(grid, labels, solver);
  }

  /** The peak memory of a job, with any cost stack or example that it holds. */
  public static long bytesNeeded(Job job) {
    Image image = job.image();
    int labels = labelCount(job);
    Marks marks = job.marks();
    long held = image.bytes() + image.grid().voxels() + job.source().bytesHeld();
    // Outside the solver's window, a run holds only labels.
    long labelCopies = marks.isEmpty() ? 0 : 2 * image.grid().voxels();
    return held
        + labelCopies
        + PottsSolver.bytesNeeded(SolvedWindow.gridOf(job), labels, job.settings().solver())
        + job.taughtSource().bytesNeeded(image.grid(), image.channelCount(), labels)
        + marks.enclosures().stream()
            .mapToLong(one -> EnclosedCosts.bytesNeeded(one, image, labels))
            .sum();
  }

  /** The most labels that a job's solver can have, and at least the two that any solver has. */
  public static int labelCount(Job job) {
    return Math.max(2, job.seeds().labels().size());
  }

  /** Throws {@link InputException} unless the heap can hold a job of this size. */
  public static void require(Grid grid, int channels, int labels) {
    grid.requireArray();
    Heap.require(
        bytesNeeded(grid, channels, labels, SolverSettings.DEFAULT), segmenting(grid, labels));
  }

  /** Whether a job of this size fits, with a source that needs so many more bytes. */
  public static boolean fits(Grid grid, int channels, int labels, long sourceBytes) {
    return grid.voxels() <= Grid.MAX_SIZE
        && bytesNeeded(grid, channels, labels, SolverSettings.DEFAULT) + sourceBytes
            <= Heap.usable();
  }

  static void require(Job job) {
    Heap.require(bytesNeeded(job), segmenting(job.image().grid(), labelCount(job)));
  }

  private static String segmenting(Grid grid, int labels) {
    return "segmenting " + grid.describe() + " pixels with " + labels + " labels";
  }
}
