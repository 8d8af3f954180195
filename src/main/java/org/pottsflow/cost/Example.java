package org.pottsflow.cost;

import java.util.List;
import java.util.function.Supplier;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.mark.Marks;
import org.pottsflow.mark.Seeds;

/**
 * One painted image that others learn from. It holds the strokes, and reads the pixels only when
 * they are needed.
 */
public final class Example {
  private final Object imageKey;
  private final int frame;
  private final Supplier<Image> image;
  private final Seeds seeds;
  private final List<Label> all;
  private final Marks marks;
  private final Memo memo = new Memo();

  /**
   * An example whose image is read on demand.
   *
   * @param imageKey equal for examples on the same pixels
   * @param frame the image's time point, from 0
   * @param all the labels that the seeds' slots stand for
   */
  public Example(
      Object imageKey,
      int frame,
      Supplier<Image> image,
      Seeds seeds,
      List<Label> all,
      Marks marks) {
    this.imageKey = imageKey;
    this.frame = frame;
    this.image = image;
    this.seeds = seeds;
    this.marks = marks;
    this.all = all;
  }

  /** An example whose image stays in memory. */
  public static Example of(Image image, LabelMap seeds) {
    return new Example(
        image, image.metadata().frame(), () -> image, Seeds.of(seeds), seeds.labels(), Marks.NONE);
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
    return seeds.toMap(all);
  }

  public Marks marks() {
    return marks;
  }

  /** The labels that have seeds. */
  public List<Label> labels() {
    return seeds.usedAmong(all);
  }

  public int seedCount() {
    return memo.get(Integer.class, "seeds", () -> seeds().labelledCount());
  }

  /** What models have worked out from this example. */
  public Memo memo() {
    return memo;
  }
}
