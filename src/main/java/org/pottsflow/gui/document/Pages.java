package org.pottsflow.gui.document;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.pottsflow.io.project.ImageLink;

/**
 * The pages of a document that hold any work. They hold no pixels.
 *
 * @param folder whether the document is on all the images of a folder
 */
public record Pages(List<Page> all, boolean folder) {
  static final Pages NONE = new Pages(List.of(), false);

  public Pages {
    all =
        all.stream()
            .filter(page -> !page.isBlank())
            .sorted(
                Comparator.<Page, Path>comparing(page -> page.link().path())
                    .thenComparingInt(page -> page.link().choice().frame())
                    .thenComparing(page -> String.valueOf(page.link().choice().region())))
            .toList();
  }

  public Optional<Page> at(ImageLink link) {
    return all.stream().filter(page -> page.isAt(link)).findFirst();
  }

  /** The pages of one file's time points. */
  public Stream<Page> of(Path file) {
    return all.stream().filter(page -> page.link().path().equals(file));
  }

  public Stream<Page> otherThan(ImageLink link) {
    return all.stream().filter(page -> !page.isAt(link));
  }

  Pages with(Page page) {
    return new Pages(Stream.concat(otherThan(page.link()), Stream.of(page)).toList(), folder);
  }

  Pages mapped(UnaryOperator<Page> change) {
    return new Pages(all.stream().map(change).toList(), folder);
  }

  boolean hasStrokesOf(Pages other) {
    return strokes().equals(other.strokes());
  }

  private List<List<Object>> strokes() {
    return all.stream()
        .filter(Page::hasStrokes)
        .map(page -> List.<Object>of(page.seeds(), page.marks()))
        .toList();
  }
}
