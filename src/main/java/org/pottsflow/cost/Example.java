package org.pottsflow.cost;

import java.util.List;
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
  private final Footage footage;
  private final int frame;

  private final Seeds seeds;
  private final List<Label> all;
  private final Marks marks;
  private final Memo memo = new Memo();

  /**
   * An example whose image is read on demand.
   *
   * @param frame the image's time point, from 0
   * @param all the labels that the seeds' slots stand for
   */
  public Example(Footage footage, int frame, Seeds seeds, List<Label> all, Marks marks) {
    this.footage = footage;
    this.frame = frame;

    this.seeds = seeds;
    this.marks = marks;
    this.all = all;
  }

  /** An example whose image stays in memory. */
  public static Example of(Image image, LabelMap seeds) {
    return new Example(
        new Footage(image, frame -> image),
        image.metadata().frame(),
        Seeds.of(seeds),
        seeds.labels(),
        Marks.NONE);
  }

  public Footage footage() {
    return footage;
  }

  /** A value that is equal for examples on the same pixels. */
  public Object imageKey() {
    return List.of(footage.key(), frame);
  }

  public int frame() {
    return frame;
  }

  /** The size of the image, without its calibration. */
  public Grid grid() {
    return seeds.grid();
  }

  public Image readImage() {
    return footage.frames().apply(frame);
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
