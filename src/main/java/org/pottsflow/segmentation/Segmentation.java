package org.pottsflow.segmentation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pottsflow.cost.Costs;
import org.pottsflow.image.Image;
import org.pottsflow.image.InputException;
import org.pottsflow.image.LabelMap;
import org.pottsflow.image.Refusal;
import org.pottsflow.notice.Notice;
import org.pottsflow.notice.Remedy;
import org.pottsflow.potts.Progress;
import org.pottsflow.primaldual.StopReason;
import org.pottsflow.segmentation.measure.ObjectMap;
import org.pottsflow.segmentation.measure.ObjectSettings;

/**
 * A job with its {@link Outcome}. It holds none of the solver's memory.
 *
 * @param costs null for a result that a project stored
 */
public record Segmentation(Job job, @Nullable Costs costs, Outcome outcome) {
  /** A job with the result that a project stored for it, under the job's names and calibration. */
  public static Segmentation stored(Job job, Outcome outcome) {
    LabelMap labels = outcome.labels().restyled(job.seeds().labels());
    return new Segmentation(
        job,
        null,
        outcome.withLabels(new LabelMap(job.image().grid(), labels.labels(), labels.slots())));
  }

  public boolean isStored() {
    return costs == null;
  }

  /**
   * The soft labelling of a stored result, which takes a new solve.
   *
   * @throws InputException if that solve gives other labels than the stored ones
   */
  public Image solveForSoftLabels() {
    try (Run run = new Segmenter(job.image()).start(job, () -> false)) {
      if (!Arrays.equals(run.finish().labels().slots(), labels().slots())) {
        throw new Refusal(
            "a project stores no soft labels, and a new solve does not give the labels that"
                + " PottsFlow "
                + outcome.release()
                + " stored",
            Remedy.SOLVE_AGAIN);
      }
      return run.softLabels();
    }
  }

  /** What a user should know about how the costs were made, and where the solver stopped. */
  public List<Notice> warnings() {
    List<Notice> warnings = new ArrayList<>();
    if (costs != null) {
      costs.warnings().forEach(cause -> warnings.add(Notice.of(cause)));
    }
    if (stopReason() == StopReason.ITERATION_LIMIT) {
      warnings.add(
          Notice.of(
              "stopped at the limit of " + iterations() + " iterations before converging",
              Remedy.MORE_ITERATIONS));
    }
    return warnings;
  }

  public LabelMap labels() {
    return outcome.labels();
  }

  /** The labels as a label file holds them: the background's voxels have none. */
  public LabelMap foreground() {
    return labels().withoutVoxelsOf(job.background());
  }

  /** The result's objects. Splitting follows the edges in the channels that were segmented. */
  public ObjectMap objects(ObjectSettings settings) {
    return ObjectMap.of(labels(), job.background())
        .refined(settings, job.image().withChannels(job.settings().costs().channels()));
  }

  public StopReason stopReason() {
    return outcome.stopReason();
  }

  public List<Progress> trace() {
    return outcome.trace();
  }

  public double gap() {
    return outcome.gap();
  }

  public double labelEnergy() {
    return outcome.labelEnergy();
  }

  public double stepProduct() {
    return outcome.stepProduct();
  }

  public String kernel() {
    return outcome.kernel();
  }

  public double costSeconds() {
    return outcome.costSeconds();
  }

  public double solveSeconds() {
    return outcome.solveSeconds();
  }

  public int iterations() {
    return trace().size();
  }

  /** The ADE of the last iteration, or 0 where none ran. */
  public double ade() {
    return trace().isEmpty() ? 0 : trace().get(iterations() - 1).ade();
  }
}
