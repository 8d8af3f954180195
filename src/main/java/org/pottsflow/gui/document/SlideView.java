package org.pottsflow.gui.document;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import javafx.beans.binding.Bindings;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import org.pottsflow.gui.dialog.Messages;
import org.pottsflow.image.Box;
import org.pottsflow.image.Heap;
import org.pottsflow.image.LabelMap;
import org.pottsflow.io.image.ImageSource;
import org.pottsflow.render.OverlayRenderer;

/**
 * The pictures and the results for the part of a slide that is on the screen. Use it on the JavaFX
 * thread.
 */
public final class SlideView {
  private static final int PICTURE_SIDE = 512;

  /**
   * The share of the heap that the pictures on screen may take, and those that are kept as much
   * again.
   */
  private static final double SHARE_OF_HEAP = 0.1;

  private final Document document;
  private final IntegerProperty changes = new SimpleIntegerProperty();
  private final StringProperty problem = new SimpleStringProperty("");
  private final PartCache<OverlayRenderer> pictures = new PartCache<>(this::changed, this::failed);
  private final SlideResults results;
  private Box box = new Box(0, 0, 0, 0, 0, 0);
  private int level;

  /** Some labels, or some pixels, and the box of the slide that they are stretched over. */
  public record Piece<V>(Box box, V content) {}

  SlideView(Document document, SolveController solving) {
    this.document = document;
    results = new SlideResults(solving, this::changed, this::failed);
    document.whenOpened(this::reset);
    document
        .content()
        .subscribe(
            (before, now) -> {
              if (before.image().frame() != now.image().frame()) {
                clear();
              }
              problem.set("");
              request();
            });
    solving.state().subscribe((before, now) -> request());
    solving.live().subscribe((before, now) -> request());
  }

  /** Counts up each time that there is more to draw. */
  public ObservableValue<Number> changes() {
    return changes;
  }

  /** How far the result on screen is, or what keeps it or the image from being shown. */
  public ObservableValue<String> status() {
    return Bindings.createStringBinding(
        () -> problem.get().isEmpty() ? results.status() : problem.get(), changes, problem);
  }

  /**
   * Says which flat box of the slide is on screen, with so many screen pixels for each of its own.
   */
  public void look(Box visible, double scale) {
    Slide slide = document.get().image().slide();
    if (slide == null || visible.voxels() == 0) {
      return;
    }
    int wanted =
        (int) Math.max(0, Math.min(slide.topLevel(), Math.round(-Math.log(scale) / Math.log(2))));
    while (wanted < slide.topLevel()
        && slide.squaresIn(visible, PICTURE_SIDE, wanted).size() > picturesThatFit(slide)) {
      wanted++;
    }
    if (!visible.equals(box) || wanted != level) {
      box = visible;
      level = wanted;
      request();
    }
  }

  /** The pixels that are there for the box on screen, the coarsest first. */
  public List<Piece<OverlayRenderer>> pictures() {
    return pieces(pictures.within(box, (part, state) -> part.level() >= level));
  }

  /** The same for the result. */
  public List<Piece<LabelMap>> labels() {
    return pieces(results.within(box));
  }

  public void close() {
    clear();
  }

  private static <V> List<Piece<V>> pieces(List<Map.Entry<PartCache.Part, V>> parts) {
    return parts.stream().map(part -> new Piece<>(part.getKey().box(), part.getValue())).toList();
  }

  private static int picturesThatFit(Slide slide) {
    return (int)
        (SHARE_OF_HEAP
            * Heap.usable()
            / (1.4 * Float.BYTES * PICTURE_SIDE * PICTURE_SIDE * slide.overview().channelCount()));
  }

  private void clear() {
    pictures.clear();
    results.clear();
  }

  private void reset() {
    clear();
    box = new Box(0, 0, 0, 0, 0, 0);
    Slide slide = document.get().image().slide();
    if (slide != null) {
      pictures.put(top(slide, slide.grid().depth() / 2), "", slide.displayData().renderer());
    }
  }

  private static PartCache.Part top(Slide slide, int slice) {
    return new PartCache.Part(
        new Box(0, 0, slice, slide.grid().width(), slide.grid().height(), 1), slide.topLevel());
  }

  private void request() {
    Content content = document.get();
    Slide slide = content.image().slide();
    if (slide == null || box.intersection(Box.of(slide.grid())).voxels() == 0) {
      return;
    }
    ImageSource source = content.image().whole();
    Stream<PartCache.Part> finer =
        level == slide.topLevel()
            ? Stream.empty()
            : nearestFirst(slide.squaresIn(box, PICTURE_SIDE, level), box)
                .map(square -> new PartCache.Part(square, level));
    pictures.want(
        Stream.concat(Stream.of(top(slide, box.z())), finer)
            .map(
                part ->
                    new PartCache.Request<>(
                        part,
                        "",
                        () ->
                            new OverlayRenderer(
                                source.read(part.level(), source.choice().frame(), part.box()))))
            .toList(),
        picturesThatFit(slide));
    results.want(content, slide, box, level);
    changed();
  }

  /** Some boxes by their distance from the middle of another. */
  static Stream<Box> nearestFirst(List<Box> boxes, Box view) {
    ToDoubleFunction<Box> distance =
        one ->
            Math.hypot(
                one.x() - view.x() + (one.width() - view.width()) / 2.0,
                one.y() - view.y() + (one.height() - view.height()) / 2.0);
    return boxes.stream().sorted(Comparator.comparingDouble(distance));
  }

  private void changed() {
    changes.set(changes.get() + 1);
  }

  private void failed(Throwable failure) {
    problem.set(Messages.text(List.of(Messages.noticeOf(failure))));
  }
}
