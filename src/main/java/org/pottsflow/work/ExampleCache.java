package org.pottsflow.work;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.pottsflow.cost.Example;
import org.pottsflow.cost.Examples;
import org.pottsflow.cost.Footage;
import org.pottsflow.cost.Memo;
import org.pottsflow.image.Image;
import org.pottsflow.image.Label;
import org.pottsflow.io.image.ImageLink;
import org.pottsflow.io.image.ImageSource;
import org.pottsflow.mark.Decisions;
import org.pottsflow.mark.Marks;
import org.pottsflow.mark.Seeds;

/**
 * Turns the pages of successive recipes into {@link Examples}. A page that has not changed keeps
 * its example, with all that was learnt from it. Threads may share it.
 */
public final class ExampleCache {
  /** Two examples are the same if these are. The same seeds mean something else under other ids. */
  private record Strokes(
      ImageLink image, Seeds seeds, Marks marks, Decisions done, List<Integer> ids) {}

  private record Opened(ImageLink link, ImageSource source) {}

  private Map<Strokes, Example> examples = Map.of();
  private final Map<ImageLink, Memo> measured = new HashMap<>();
  private Examples shared = Examples.NONE;

  // Examples are read from these where they can be, so that a series is opened once: the image of
  // the last job, and the last other one.
  private volatile @Nullable Opened present;
  private volatile @Nullable Opened other;

  /** The pages that have seeds or are done. Those on regions of {@code image} are read from it. */
  public synchronized Examples of(Recipe recipe, ImageSource image) {
    present = new Opened(image.link(), image);
    List<Integer> ids = recipe.labels().stream().map(Label::id).toList();
    Map<Strokes, Example> kept = new LinkedHashMap<>();
    for (Page page : recipe.pages().all()) {
      // A model that marks single things cannot take a whole result for its strokes.
      boolean done = page.decisions().done() && recipe.source().learnsFromExamples();
      ImageLink link = page.link().withSpacing(recipe.spacing());
      Strokes key =
          new Strokes(
              link, page.seeds(), page.marks(), done ? page.decisions() : Decisions.NONE, ids);
      if (done || page.hasStrokes()) {
        kept.put(
            key,
            Objects.requireNonNullElseGet(
                examples.get(key), () -> exampleOf(page, link, done, recipe)));
      }
    }
    examples = kept;
    List<Example> all =
        kept.values().stream().filter(example -> !example.labels().isEmpty()).toList();
    shared = shared.all().equals(all) ? shared : Examples.of(all);
    return shared;
  }

  /** An image that is done teaches with all its voxels, in place of its strokes. */
  private Example exampleOf(Page page, ImageLink link, boolean done, Recipe recipe) {
    return new Example(
        footageOf(link, page::fit),
        link.choice().frame(),
        done ? Seeds.of(page.decided(recipe.labels(), recipe.background())) : page.seeds(),
        recipe.labels(),
        done ? Marks.NONE : page.marks());
  }

  /** What was measured on a file outlasts the strokes on it. */
  private Footage footageOf(ImageLink link, UnaryOperator<Image> fit) {
    ImageLink key = link.withFrame(0);
    return new Footage(
        key,
        frame -> fit.apply(open(link.withFrame(frame)).read()),
        measured.computeIfAbsent(key, unseen -> new Memo()));
  }

  /** The examples as the job on an image sees them. */
  synchronized Examples seenFrom(ImageSource image, Recipe recipe) {
    Examples all = of(recipe, image);
    int frame = image.choice().frame();
    List<Example> ofFile =
        examples.entrySet().stream()
            .filter(entry -> entry.getKey().image.withFrame(frame).isSameImageAs(image.link()))
            .map(Map.Entry::getValue)
            .toList();
    Example own =
        ofFile.stream().filter(example -> example.frame() == frame).findFirst().orElse(null);
    if (image.header().frames() == 1) {
      return all.seenFrom(own, null);
    }
    Footage footage =
        ofFile.isEmpty()
            ? footageOf(image.link(), UnaryOperator.identity())
            : ofFile.get(0).footage();
    return all.seenFrom(
        own,
        new Examples.Series(
            ofFile,
            new Footage(footage.key(), time -> image.atFrame(time).read(), footage.memo())));
  }

  private ImageSource open(ImageLink link) {
    for (Opened known : Arrays.asList(present, other)) {
      if (known != null
          && known.link.path().equals(link.path())
          && known.link.choice().selection().equals(link.choice().selection())
          && known.link.fingerprint().equals(link.fingerprint())) {
        return known.source.with(link.choice());
      }
    }
    ImageSource source = ImageSource.open(link.path(), link.choice());
    other = new Opened(link, source);
    return source;
  }
}
