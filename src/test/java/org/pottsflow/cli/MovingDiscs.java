package org.pottsflow.cli;

import static org.assertj.core.api.Assertions.assertThat;

import ij.ImagePlus;
import ij.ImageStack;
import ij.io.FileSaver;
import ij.io.Opener;
import ij.process.ShortProcessor;
import java.nio.file.Path;
import java.util.Random;

/**
 * A time series of two like discs, of which the upper moves right and the lower moves left. ImageJ
 * writes and reads its files.
 */
public final class MovingDiscs {
  public static final int WIDTH = 240;
  public static final int HEIGHT = 160;
  public static final int FRAMES = 6;
  public static final int UPPER_Y = 45;
  public static final int LOWER_Y = 120;
  private static final int RADIUS = 18;

  /** A value for each pixel of each time point. */
  public interface Values {
    double at(int x, int y, int frame);
  }

  private MovingDiscs() {}

  /** Each step is further than a disc is wide, so strokes do not stay on it. */
  public static int upperX(int frame) {
    return 25 + 38 * frame;
  }

  public static boolean inUpper(int x, int y, int frame) {
    return Math.hypot(x - upperX(frame), y - UPPER_Y) < RADIUS;
  }

  public static boolean inLower(int x, int y, int frame) {
    return Math.hypot(x - 200 + 10 * frame, y - LOWER_Y) < RADIUS;
  }

  public static Path image(Path file) {
    return noisy(file, (x, y, frame) -> inUpper(x, y, frame) || inLower(x, y, frame) ? 150 : 60);
  }

  static Path noisy(Path file, Values levels) {
    Random random = new Random(3);
    return save(file, FRAMES, (x, y, frame) -> levels.at(x, y, frame) + 5 * random.nextGaussian());
  }

  /** Label 1 on the upper disc of a time point, and label 2 on the ground between the discs. */
  static int stroke(int x, int y, int frame) {
    return Math.abs(x - upperX(frame)) < 10 && Math.abs(y - UPPER_Y) < 2
        ? 1
        : Math.abs(y - 82) < 2 && x > 20 && x < 220 ? 2 : 0;
  }

  static Path save(Path file, int frames, Values values) {
    ImageStack stack = new ImageStack(WIDTH, HEIGHT);
    for (int frame = 0; frame < frames; frame++) {
      ShortProcessor plane = new ShortProcessor(WIDTH, HEIGHT);
      for (int i = 0; i < WIDTH * HEIGHT; i++) {
        plane.set(i, (int) values.at(i % WIDTH, i / WIDTH, frame));
      }
      stack.addSlice(plane);
    }
    ImagePlus image = new ImagePlus("", stack);
    image.setDimensions(1, 1, frames);
    assertThat(new FileSaver(image).saveAsTiff(file.toString())).isTrue();
    return file;
  }

  public static ImagePlus open(Path file) {
    return new Opener().openImage(file.toString());
  }

  /**
   * Each time point of a label file has label 1 where {@code wanted} is 1, but for a few pixels.
   */
  public static void assertLabelOne(Path file, Values wanted) {
    ImagePlus labels = open(file);
    assertThat(labels.getDimensions()).containsExactly(WIDTH, HEIGHT, 1, 1, FRAMES);
    for (int frame = 0; frame < FRAMES; frame++) {
      int wrong = 0;
      for (int i = 0; i < WIDTH * HEIGHT; i++) {
        wrong +=
            (labels.getStack().getVoxel(i % WIDTH, i / WIDTH, frame) == 1)
                    == (wanted.at(i % WIDTH, i / WIDTH, frame) == 1)
                ? 0
                : 1;
      }
      assertThat(wrong).as("wrong pixels at time point %d", frame + 1).isLessThan(80);
    }
  }
}
