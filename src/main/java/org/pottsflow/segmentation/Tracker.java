package org.pottsflow.segmentation;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.pottsflow.cost.Costs;
import org.pottsflow.cost.Example;
import org.pottsflow.cost.Examples;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.image.PackedLabels;
import org.pottsflow.mark.Decisions;
import org.pottsflow.mark.Marks;
import org.pottsflow.notice.Notice;
import org.pottsflow.parallel.Workers;
import org.pottsflow.segmentation.track.SeedTransfer;

/**
 * Follows marked objects through a time series. It starts at the first time point that has marks or
 * is well painted with two labels, and goes from there in both directions. Each other time point
 * gets seeds from its neighbour's result, beside its own strokes.
 *
 * <p>The results on the way are kept, compressed, for as long as the strokes that led to them stay
 * the same.
 */
final class Tracker {
  /** A time point's seeds, and what a user should know about them. */
  private record Carried(PackedLabels seeds, List<Notice> warnings) {}

  private final Job job;
  private final Examples.Series series;
  private final Example start;
  private final List<Label> labels;

  private Tracker(Job job, Examples.Series series, Example start) {
    this.job = job;
    this.series = series;
    this.start = start;
    Set<Integer> ids = new HashSet<>();
    for (Example example : series.painted()) {
      example.labels().forEach(label -> ids.add(label.id()));
      example.marks().labelIds().forEach(id -> ids.addAll(List.of(id, job.background())));
    }
    labels =
        job.seeds().labels().stream()
            .filter(label -> ids.size() < 2 || ids.contains(label.id()))
            .toList();
  }

  /**
   * Empty unless the job's model reads one image at a time, and its series has a time point to
   * start from.
   */
  static Optional<Tracker> of(Job job) {
    Examples.Series series = job.examples().series();
    if (series == null || !job.source().marksSingleThings()) {
      return Optional.empty();
    }
    List<Example> solvable =
        series.painted().stream()
            .filter(example -> example.labels().size() >= 2 || !example.marks().isEmpty())
            .toList();
    int most = solvable.stream().mapToInt(Example::seedCount).max().orElse(0);
    // Far fewer strokes are a correction, and would be a poor start.
    return solvable.stream()
        .filter(example -> example.seedCount() >= most / 2 || !example.marks().isEmpty())
        .findFirst()
        .map(start -> new Tracker(job, series, start));
  }

  /**
   * The job's costs on a grid, where {@code model} gives those of any seeds. All time points have
   * the same labels.
   */
  Costs costs(Grid grid, Function<LabelMap, Costs> model, Workers workers) {
    if (frame() == start.frame() || job.marks().confine()) {
      return model.apply(job.seeds()).among(labels);
    }
    Carried carried =
        start
            .memo()
            .latest(
                Carried.class, "latest", List.of(frame(), history(frame())), () -> carry(workers));
    LabelMap seeds = carried.seeds.unpack().withLabels(labels);
    List<Label> seeded = seeds.usedLabels();
    if (seeded.isEmpty()) {
      throw new InputException(
          "time point %d has nothing in common with its neighbour; paint strokes on it"
              .formatted(frame() + 1));
    }
    return (seeded.size() == 1 && job.marks().isEmpty()
            ? Costs.ofOneLabel(seeded.get(0), grid)
            : model.apply(seeds))
        .among(labels)
        .withWarnings(carried.warnings);
  }

  /** Keeps the job's finished result, so that the next time point need not solve it again. */
  void remember(LabelMap result) {
    resultOf(frame(), () -> result);
  }

  private int frame() {
    return job.image().metadata().frame();
  }

  private Carried carry(Workers workers) {
    int step = Integer.signum(frame() - start.frame());
    int neighbour = frame() - step;
    // In order, so that each solve finds its own neighbour's result, and few images are held at
    // once.
    for (int frame = start.frame(); frame != neighbour; frame += step) {
      solve(frame, workers);
    }
    LabelMap result = solve(neighbour, workers).unpack();
    List<Integer> channels = job.settings().costs().channels();
    LabelMap seeds =
        SeedTransfer.carry(
            series.footage().frames().apply(neighbour).withChannels(channels),
            result,
            job.image().withChannels(channels),
            job.seeds().withLabels(labels),
            job.background(),
            workers);
    List<Label> kept = seeds.usedLabels();
    List<Notice> warnings =
        result.usedLabels().stream()
            .filter(label -> Label.slotOf(label.id(), kept) == 0)
            .map(
                label ->
                    Notice.of(
                        "label "
                            + label.id()
                            + " was not found again; paint it if it is still in view"))
            .toList();
    return new Carried(new PackedLabels(seeds), warnings);
  }

  private PackedLabels solve(int frame, Workers workers) {
    return resultOf(
        frame,
        () -> {
          Image image = series.footage().frames().apply(frame);
          Optional<Example> own =
              series.painted().stream().filter(example -> example.frame() == frame).findAny();
          LabelMap strokes =
              own.map(example -> example.seeds().withLabels(labels))
                  .orElseGet(() -> LabelMap.empty(image.grid(), labels));
          Job other =
              new Job(
                  image,
                  strokes,
                  job.source(),
                  job.settings(),
                  job.examples().seenFrom(own.orElse(null), series),
                  own.map(Example::marks).orElse(Marks.NONE),
                  Decisions.NONE);
          try (Run run = new Segmenter(image).start(other, workers::isCancelled)) {
            LabelMap result = run.finish().labels();
            workers.checkCancelled();
            return result;
          }
        });
  }

  private PackedLabels resultOf(int frame, Supplier<LabelMap> solve) {
    return start
        .memo()
        .latest(PackedLabels.class, frame, history(frame), () -> new PackedLabels(solve.get()));
  }

  /** All that a time point's result depends on. */
  private List<Object> history(int frame) {
    List<Example> passed =
        series.painted().stream()
            .filter(
                example ->
                    example.frame() >= Math.min(frame, start.frame())
                        && example.frame() <= Math.max(frame, start.frame()))
            .toList();
    return List.of(job.source(), job.settings(), labels.stream().map(Label::id).toList(), passed);
  }
}
