package org.pottsflow.segmentation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pottsflow.cost.Costs;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.image.Refusal;
import org.pottsflow.mark.Decisions;
import org.pottsflow.mark.FixedResult;
import org.pottsflow.mark.Patch;
import org.pottsflow.notice.Notice;
import org.pottsflow.notice.Remedy;
import org.pottsflow.potts.PottsSolver.KernelUse;
import org.pottsflow.potts.Progress;
import org.pottsflow.primaldual.StopReason;
import org.pottsflow.segmentation.measure.ObjectMap;
import org.pottsflow.segmentation.measure.ObjectSettings;
import org.pottsflow.segmentation.measure.ObjectShaper;

/**
 * A job with its result. It holds none of the solver's memory.
 *
 * @param costs null for a result that a project stored, and for a fixed one
 * @param outcome the lower layer: what the solve gave, or the fixed result
 * @param labels those with the job's patches over them
 */
public record Segmentation(Job job, @Nullable Costs costs, Outcome outcome, LabelMap labels) {
  public Segmentation(Job job, @Nullable Costs costs, Outcome outcome) {
    this(job, costs, outcome, patched(job, outcome.labels(), 0));
  }

  /** A job with the result that a project stored for it, under the job's names and calibration. */
  public static Segmentation stored(Job job, Outcome outcome) {
    LabelMap labels = outcome.labels().restyled(job.seeds().labels());
    return new Segmentation(
        job,
        null,
        outcome.withLabels(new LabelMap(job.image().grid(), labels.labels(), labels.slots())));
  }

  /** The result of a job that needs no solve, if it has a fixed one or one is stored. */
  public static Optional<Segmentation> withoutSolve(Job job, @Nullable Outcome stored) {
    FixedResult fixed = job.decisions().fixed();
    Outcome given =
        fixed == null
            ? stored
            : new Outcome(
                Release.number(),
                fixed.toMap(job.seeds().labels()),
                StopReason.GAP,
                List.of(),
                0,
                Double.NaN,
                Double.NaN,
                new KernelUse("none", "none"),
                0,
                0);
    return Optional.ofNullable(given).map(outcome -> stored(job, outcome));
  }

  /** A job's patches over labels on its grid, on which the first so many lie already. */
  public static LabelMap patched(Job job, LabelMap below, int laid) {
    List<Patch> patches = job.decisions().patches();
    return patches.isEmpty()
        ? below
        : ObjectMap.of(amongAll(job, below), job.background()).patchedLabels(patches, laid);
  }

  /** A patch can have any of the job's labels, also one that took no part in the solve. */
  private static LabelMap amongAll(Job job, LabelMap map) {
    List<Label> own = job.seeds().labels();
    return map.withLabels(
        Stream.concat(
                own.stream(),
                map.labels().stream().filter(label -> Label.slotOf(label.id(), own) == 0))
            .toList());
  }

  /** The same with all the job's labels, so that the time points of a series have the same ones. */
  public Segmentation withAllLabels() {
    return new Segmentation(job, costs, outcome, amongAll(job, labels));
  }

  /** The same lower layer under other patches. Only those that are new are laid. */
  public Segmentation withDecisions(Decisions value) {
    Job next = job.withDecisions(value);
    List<Patch> laid = job.decisions().patches();
    return value.patches().size() > laid.size()
            && value.patches().subList(0, laid.size()).equals(laid)
        ? new Segmentation(next, costs, outcome, patched(next, labels, laid.size()))
        : new Segmentation(next, costs, outcome);
  }

  /** Whether a fixed result stands in place of the model's. */
  public boolean isFixed() {
    return job.decisions().fixed() != null;
  }

  /** Whether its objects are fixed too, so that no setting changes them. */
  public boolean isShaped() {
    FixedResult fixed = job.decisions().fixed();
    return fixed != null && fixed.meaning().areShaped();
  }

  public boolean isStored() {
    return costs == null && !isFixed();
  }

  /** One channel for each of its labels, from those of its solve. Decided voxels are certain. */
  public Image softLabels(Supplier<Image> ofSolve) {
    List<Label> solved = outcome.labels().labels();
    if (job.decisions().isEmpty() && solved.equals(labels.labels())) {
      return ofSolve.get();
    }
    Grid grid = job.image().grid();
    Image below = isFixed() ? null : ofSolve.get();
    BitSet decided = new BitSet();
    job.decisions().patches().forEach(patch -> patch.mask().forEachIndex(grid, decided::set));
    float[][] shares = new float[labels.labels().size()][grid.size()];
    for (int k = 0; k < shares.length; k++) {
      int channel = Label.slotOf(labels.labels().get(k).id(), solved) - 1;
      for (int i = 0; i < shares[k].length; i++) {
        if (below == null || decided.get(i) || labels.idAt(i) != outcome.labels().idAt(i)) {
          shares[k][i] = labels.slots()[i] == k + 1 ? 1 : 0;
        } else if (channel >= 0) {
          shares[k][i] = below.channel(channel)[i];
        }
      }
    }
    return Image.of(grid, Float.SIZE, shares);
  }

  /**
   * The soft labelling of a stored result, which takes a new solve.
   *
   * @throws InputException if that solve gives other labels than the stored ones
   */
  public Image solveForSoftLabels() {
    try (Run run = new Segmenter(job.image()).start(job, () -> false)) {
      if (!Arrays.equals(run.finish().outcome.labels().slots(), outcome.labels().slots())) {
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
      warnings.addAll(costs.warnings());
    }
    if (labels.nextLabelled(0, labels.slots().length) == labels.slots().length && costs != null) {
      warnings.add(Notice.of("all its pixels are transparent or missing, so none has a label"));
    }
    if (stopReason() == StopReason.ITERATION_LIMIT) {
      warnings.add(
          Notice.of(
              "stopped at the limit of " + iterations() + " iterations before converging",
              Remedy.MORE_ITERATIONS));
    }
    return warnings;
  }

  /** The labels as a label file holds them: the background's voxels have none. */
  public LabelMap foreground() {
    return (isFixed() ? job.segmented().withoutMissing(labels) : labels)
        .withoutVoxelsOf(job.background());
  }

  /**
   * The result's objects. The settings shape the lower layer, and say what counts after the
   * patches.
   */
  public ObjectMap objects(ObjectSettings settings) {
    ObjectShaper shaper = shaper(settings);
    return shaper.counted(patched(sifted(divided(shaper), shaper)));
  }

  /** Splitting follows the edges in the channels that were segmented. */
  public ObjectShaper shaper(ObjectSettings settings) {
    return new ObjectShaper(settings, job.segmented());
  }

  /** The first step towards the objects below the patches, which takes longest. */
  public ObjectMap divided(ObjectShaper shaper) {
    LabelMap below = outcome.labels().withLabels(labels.labels());
    FixedResult fixed = job.decisions().fixed();
    ObjectMap regions =
        fixed == null
            ? ObjectMap.of(below, job.background())
            : ObjectMap.of(below, job.background(), fixed);
    return isShaped() ? regions : shaper.divided(regions);
  }

  /** The objects below the patches. */
  public ObjectMap sifted(ObjectMap divided, ObjectShaper shaper) {
    return isShaped() ? divided : shaper.sifted(divided);
  }

  /** Those objects under the patches. */
  public ObjectMap patched(ObjectMap sifted) {
    return sifted.patched(job.decisions().patches(), 0);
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
    return outcome.kernel().offered();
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
