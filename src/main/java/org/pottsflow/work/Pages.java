package org.pottsflow.work;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.pottsflow.io.image.ImageLink;
import org.pottsflow.io.image.Selection;
import org.pottsflow.mark.Decisions;

/** The pages of a recipe, in the order of their files and time points. They hold no pixels. */
public record Pages(List<Page> all, Scope scope) {
  /** What the work is on. */
  public enum Scope {
    /** One file, or some regions of it. */
    FILE,
    /** All the images of a folder. */
    FOLDER,
    /** All of an image that does not fit in memory. Its pages are the parts that have work. */
    SLIDE
  }

  /** An order that does not depend on where the folder is, or on which image is open. */
  private static final Comparator<ImageLink> ORDER =
      Comparator.comparing(ImageLink::fileName)
          .thenComparingInt(link -> link.choice().frame())
          .thenComparing(link -> String.valueOf(link.choice().region()))
          .thenComparing(ImageLink::path);

  public static final Pages NONE = new Pages(List.of(), Scope.FILE);

  public Pages {
    all = all.stream().sorted(Comparator.comparing(Page::link, ORDER)).toList();
  }

  public boolean folder() {
    return scope == Scope.FOLDER;
  }

  public Pages withScope(Scope value) {
    return new Pages(all, value);
  }

  /** The page of this file, time point and region. */
  public Optional<Page> at(ImageLink link) {
    return all.stream().filter(page -> page.isAt(link)).findFirst();
  }

  /** The work on an image, or else on a copy of it with the same name. */
  public Optional<Page> on(ImageLink link) {
    return Stream.concat(at(link).stream(), all.stream())
        .filter(page -> page.link().isSameImageAs(link))
        .findFirst();
  }

  /** The pages of one file's time points. */
  public Stream<Page> of(Path file) {
    return all.stream().filter(page -> page.link().path().equals(file));
  }

  /** How its files are read. Only those that have several images say which series was chosen. */
  public Selection selection() {
    return all.stream()
        .map(page -> page.link().choice().selection())
        .max(Comparator.comparingInt(Selection::series))
        .orElse(Selection.USUAL);
  }

  public Stream<Page> otherThan(ImageLink link) {
    return all.stream().filter(page -> !page.isAt(link));
  }

  /** These pages with one more, or with it in place of the one that is at its link. */
  public Pages with(Page page) {
    return new Pages(Stream.concat(otherThan(page.link()), Stream.of(page)).toList(), scope);
  }

  public Pages without(Predicate<Page> unwanted) {
    return new Pages(all.stream().filter(unwanted.negate()).toList(), scope);
  }

  /** Only those that hold any work. */
  public Pages withoutBlanks() {
    return without(Page::isBlank);
  }

  public Pages mapped(UnaryOperator<Page> change) {
    return new Pages(all.stream().map(change).toList(), scope);
  }

  public boolean anyDone() {
    return all.stream().anyMatch(page -> page.decisions().done());
  }

  /** Whether both teach a model the same. */
  public boolean hasStrokesOf(Pages other) {
    return strokes().equals(other.strokes());
  }

  private List<List<Object>> strokes() {
    return all.stream()
        .filter(Page::teaches)
        .map(
            page ->
                List.<Object>of(
                    page.seeds(),
                    page.marks(),
                    page.decisions().done() ? page.decisions() : Decisions.NONE))
        .toList();
  }
}
