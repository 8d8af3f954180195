package org.pottsflow.gui.document;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pottsflow.gui.task.LatestTask;
import org.pottsflow.image.Box;

/**
 * What has been worked out for the parts of a slide, one part at a time and in the background. Use
 * it on the JavaFX thread.
 */
final class PartCache<V> {
  /** A box of the slide, with a pixel for every 2^level along x and y. */
  record Part(Box box, int level) {}

  /** A part that is wanted. It is worked out again if its {@code state} has changed. */
  record Request<V>(Part part, Object state, Supplier<V> work) {}

  private record Entry<V>(Object state, @Nullable V value) {}

  private final LatestTask working = new LatestTask();
  private final Map<Part, Entry<V>> entries = new LinkedHashMap<>();
  private final Runnable changed;
  private final Consumer<Throwable> failed;
  private List<Request<V>> wanted = List.of();
  private int capacity;
  private int clearings;
  private boolean busy;

  PartCache(Runnable changed, Consumer<Throwable> failed) {
    this.changed = changed;
    this.failed = failed;
  }

  void clear() {
    clearings++;
    entries.clear();
    wanted = List.of();
  }

  void put(Part part, Object state, @Nullable V value) {
    entries.remove(part);
    entries.put(part, new Entry<>(state, value));
  }

  /** Works on these parts in their order, and keeps them and so many others. */
  void want(List<Request<V>> requests, int others) {
    wanted = requests;
    capacity = requests.size() + others;
    for (Request<V> request : requests) {
      Entry<V> known = entries.get(request.part);
      if (known != null) {
        put(request.part, known.state, known.value);
      }
    }
    next();
  }

  /** How many of the wanted parts are not up to date. */
  int pending() {
    return (int) wanted.stream().filter(this::isPending).count();
  }

  private boolean isPending(Request<V> request) {
    Entry<V> known = entries.get(request.part);
    return known == null || !known.state.equals(request.state);
  }

  /**
   * What is known of the parts that meet a box and pass a test by their state, the coarsest first.
   */
  List<Map.Entry<Part, V>> within(Box box, BiPredicate<Part, Object> shown) {
    return entries.entrySet().stream()
        .filter(
            entry ->
                entry.getKey().box.intersection(box).voxels() > 0
                    && shown.test(entry.getKey(), entry.getValue().state))
        .flatMap(
            entry ->
                Stream.ofNullable(entry.getValue().value)
                    .map(value -> Map.entry(entry.getKey(), value)))
        .sorted(
            Comparator.comparingInt((Map.Entry<Part, V> entry) -> -entry.getKey().level)
                .thenComparing(entry -> entry.getKey().box.toString()))
        .toList();
  }

  private void next() {
    Request<V> request =
        busy ? null : wanted.stream().filter(this::isPending).findFirst().orElse(null);
    if (request == null) {
      return;
    }
    busy = true;
    int own = clearings;
    working.submit(
        () -> attempt(request),
        outcome -> {
          busy = false;
          if (own == clearings) {
            outcome.run();
          }
          while (entries.size() > Math.max(1, capacity)) {
            entries.remove(entries.keySet().iterator().next());
          }
          changed.run();
          next();
        });
  }

  /**
   * Does the work, and returns what notes its outcome. A part that fails is not tried again in the
   * same state.
   */
  private Runnable attempt(Request<V> request) {
    try {
      V value = request.work.get();
      return () -> put(request.part, request.state, value);
    } catch (CancellationException outdated) {
      return () -> {};
    } catch (RuntimeException | OutOfMemoryError failure) {
      return () -> {
        put(request.part, request.state, null);
        failed.accept(failure);
      };
    }
  }
}
