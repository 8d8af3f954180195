package org.pottsflow.gui.document;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.pottsflow.image.Label;
import org.pottsflow.image.PackedLabels;
import org.pottsflow.io.project.PaintedImage;
import org.pottsflow.io.project.PaintedImages;
import org.pottsflow.io.project.Recipe;

/**
 * Turns states of the document into recipes that share what was learnt from the pages that have not
 * changed. Keep it off the JavaFX thread.
 */
public final class RecipeBuilder {
  /** The same seeds mean something else under other ids. */
  private record Strokes(Seeds seeds, List<Integer> ids) {}

  private Map<Strokes, PackedLabels> packed = Map.of();
  private PaintedImages painted = PaintedImages.NONE;

  public synchronized Recipe of(Content content) {
    List<Integer> ids = content.labels().stream().map(Label::id).toList();
    Map<Strokes, PackedLabels> kept = new HashMap<>();
    List<PaintedImage> images = new ArrayList<>();
    // A region without strokes still says what its colours and clusters are measured against.
    boolean blankRegion = content.image().region() != null && content.pages().all().isEmpty();
    for (Page page : blankRegion ? List.of(content.page()) : content.pages().all()) {
      Strokes strokes = new Strokes(page.seeds(), ids);
      PackedLabels seeds =
          Objects.requireNonNullElseGet(
              packed.get(strokes), () -> page.packed(content.labels()).seeds());
      kept.put(strokes, seeds);
      images.add(new PaintedImage(page.link(), seeds, page.marks(), page.edits(), null));
    }
    packed = kept;
    painted = new PaintedImages(images, content.image().spacing(), painted);
    return new Recipe(
        content.labels(), content.costs().source(), content.settings(), content.objects(), painted);
  }
}
