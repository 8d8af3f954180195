package org.pottsflow.cost;

import java.util.List;
import java.util.function.Supplier;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.image.PackedLabels;
import org.pottsflow.mark.Marks;

/**
 * One painted image that others learn from. It holds the strokes, and reads the pixels only when
 * they are needed.
 */
public final class Example {
  private final Object imageKey;
  private final int frame;
  private final Supplier<Image> image;
  private final PackedLabels seeds;
  private final Marks marks;
  private final List<Label> labels;
  private final int seedCount;
  private final Memo memo = new Memo();

  /**
   * An example whose image is read on demand.
   *
   * @param imageKey equal for examples on the same pixels
   * @param frame the image's time point, from 0
   */
  public Example(
      Object imageKey, int frame, Supplier<Image> image, PackedLabels seeds, Marks marks) {
    this.imageKey = imageKey;
    this.frame = frame;
    this.image = image;
    this.seeds = seeds;
    this.marks = marks;
    LabelMap map = seeds.unpack();
    labels = map.usedLabels();
    seedCount = map.labelledCount();
  }

  /** An example whose image stays in memory. */
  public static Example of(Image image, LabelMap seeds) {
    return new Example(
        image, image.metadata().frame(), () -> image, new PackedLabels(seeds), Marks.NONE);
  }

  public Object imageKey() {
    return imageKey;
  }

  public int frame() {
    return frame;
  }

  /** The size of the image, without its calibration. */
  public Grid grid() {
    return seeds.grid();
  }

  public Image readImage() {
    return image.get();
  }

  public LabelMap seeds() {
    return seeds.unpack();
  }

  public Marks marks() {
    return marks;
  }

  /** The labels that have seeds. */
  public List<Label> labels() {
    return labels;
  }

  public int seedCount() {
    return seedCount;
  }

  /** What models have worked out from this example. */
  public Memo memo() {
    return memo;
  }
}
