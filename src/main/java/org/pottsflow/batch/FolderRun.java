package org.pottsflow.batch;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Refusal;
import org.pottsflow.io.export.Export;
import org.pottsflow.io.export.picture.ZarrVersion;
import org.pottsflow.io.image.ImageSource;
import org.pottsflow.notice.Notice;
import org.pottsflow.run.Destination;
import org.pottsflow.run.FileRun;
import org.pottsflow.run.Outputs;
import org.pottsflow.run.RunHost;
import org.pottsflow.run.RunReport;
import org.pottsflow.segmentation.MemoryBudget;

/**
 * The loop over a folder's images, each of which is a {@link FileRun}. An image that fails is left
 * out, and the rest go on. A cancelled run keeps the images that it has finished.
 */
public final class FolderRun {
  /** An image that would not fit with so many labels may be written by tiles, under other names. */
  private static final int MANY_LABELS = 8;

  /** The front end that a folder run works for. */
  public interface Host extends RunHost {
    /** All that follows concerns this image: the one of so many, counted from 0. */
    void begins(Path image, int index, int count);

    default void written(RunReport report) {}

    void failed(Path image, Throwable failure);
  }

  /** How many images had each fate. */
  public record Summary(int written, int skipped, int failed, boolean cancelled) {}

  private final FolderJob job;
  private final BatchLayout layout;
  private final List<Path> share;
  private final ExistingFiles existing;
  private final Outputs guard;

  /** Looks at the output folder, and changes nothing. It can be run once. */
  public FolderRun(FolderJob job, BatchLayout layout, Shard shard) {
    this.job = job;
    this.layout = layout;
    layout.requireApartFrom(
        Stream.concat(Stream.of(job.images().path()), job.inputs().stream())
            .collect(Collectors.toSet()));
    share = job.images().share(shard);
    guard =
        new Outputs(Stream.concat(job.images().files().stream(), job.inputs().stream()).toList());
    existing = new ExistingFiles(layout, job.images(), share);
  }

  public boolean hasEarlierResults() {
    return existing.hasResults();
  }

  /** Names the files that the run would replace although PottsFlow did not write them, if any. */
  public Optional<Notice> objection(boolean resume) {
    List<Path> foreign = new ArrayList<>();
    share.forEach(image -> foreign.addAll(foreignTargets(image, resume)));
    foreign.addAll(existing.foreignTables());
    // An input is never replaced, so its image fails by itself.
    foreign.removeIf(guard::isInput);
    return foreign.isEmpty() ? Optional.empty() : Optional.of(existing.objection(foreign));
  }

  /**
   * The names of an image's results follow from its header, which is read only where they matter.
   */
  private List<Path> foreignTargets(Path path, boolean resume) {
    if (existing.foreign(path, target -> true).isEmpty()) {
      return List.of();
    }
    try {
      ImageSource image = job.opener().apply(path, warning -> {});
      Path stem = job.images().stemOf(path);
      if (resume && layout.finished(stem, image, frames(image)).isPresent()) {
        return List.of();
      }
      List<Path> targets = new ArrayList<>(layout.targets(stem, image, frames(image)).values());
      Stream.ofNullable(layout.report(stem)).forEach(targets::add);
      if (mayBeTiled(image)) {
        targets.addAll(layout.tiledTargets(stem, image).values());
      }
      return existing.foreign(path, targets::contains);
    } catch (InputException unreadable) {
      // It fails again when it has its turn, and then nothing is written for it.
      return List.of();
    }
  }

  private boolean mayBeTiled(ImageSource image) {
    return image.header().readsRegions()
        && (job.recipes().needsTiles(image)
            || !MemoryBudget.fits(image.grid(), image.header().channels(), MANY_LABELS, 0));
  }

  /**
   * Segments the images, and joins their tables.
   *
   * @param resume leave out the images whose results exist
   * @param overwrite go on in spite of an {@link #objection}, which is otherwise thrown
   */
  public Summary run(boolean resume, boolean overwrite, Host host) {
    Optional<Notice> objection = overwrite ? Optional.empty() : objection(resume);
    if (objection.isPresent()) {
      throw new Refusal(objection.get());
    }
    layout.create();
    List<FolderTable> tables = FolderTable.of(layout, job.images());
    tables.forEach(table -> guard.claim(table.file()));

    Set<Path> missing = new HashSet<>(share);
    int written = 0;
    int failed = 0;
    Lane.Turns turns = new Lane.Turns();
    Deque<Lane> lanes = new ArrayDeque<>();
    for (int index = 0; index < share.size(); index++) {
      while (lanes.size() < Math.min(Lane.COUNT, share.size() - index) && !host.isCancelled()) {
        Path next = share.get(index + lanes.size());
        lanes.add(new Lane(host, turns, lane -> segment(next, resume, overwrite, lane)));
      }
      if (lanes.isEmpty()) {
        break;
      }
      Path image = share.get(index);
      host.begins(image, index, share.size());
      try {
        Optional<RunReport> report = lanes.remove().await();
        report.ifPresent(host::written);
        written += report.isPresent() ? 1 : 0;
        missing.remove(image);
      } catch (CancellationException stopped) {
        // It stays missing, and the image after it may have been finished already.
      } catch (RuntimeException | OutOfMemoryError failure) {
        failed++;
        host.failed(image, failure);
      }
    }
    tables.forEach(table -> table.write(missing).ifPresent(host::warn));
    return new Summary(
        written, share.size() - missing.size() - written, failed, missing.size() > failed);
  }

  /** Gives no report for an image that is left out. */
  private Optional<RunReport> segment(Path path, boolean resume, boolean overwrite, Lane host) {
    Path stem = job.images().stemOf(path);
    job.images().only(stem, "image");
    List<Notice> doubts = new ArrayList<>();
    Consumer<Notice> warn = doubts::add;
    ImageSource image = job.opener().apply(path, warn.andThen(host::warn));
    Optional<Path> finished =
        resume ? layout.finished(stem, image, frames(image)) : Optional.empty();
    if (finished.isPresent()) {
      for (Path file : existing.foreign(path, finished.get()::equals)) {
        host.warn(
            Notice.of(
                    "it is left out because "
                        + file
                        + " exists, but PottsFlow did not write that file")
                .about(path));
      }
      return Optional.empty();
    }
    host.awaitTurn(
        image, !job.allFrames().test(image.header()) && !job.recipes().needsTiles(image));
    // Only the run itself finds out for certain that an image needs tiles.
    Supplier<Map<Export, Path>> byTiles =
        () -> {
          Map<Export, Path> targets = layout.tiledTargets(stem, image);
          List<Path> foreign = existing.foreign(path, targets::containsValue);
          if (!overwrite && !foreign.isEmpty()) {
            throw new Refusal(existing.objection(foreign));
          }
          return targets;
        };
    layout.createFor(stem);
    Destination destination =
        new Destination(
            layout.targets(stem, image, frames(image)),
            byTiles,
            layout.report(stem),
            null,
            null,
            job.look(),
            guard,
            ZarrVersion.USUAL,
            null);
    return Optional.of(
        new FileRun(image, job.allFrames().test(image.header()), host, doubts)
            .write(job.recipes(), destination));
  }

  private int frames(ImageSource image) {
    return job.allFrames().test(image.header()) ? image.header().frames() : 1;
  }
}
