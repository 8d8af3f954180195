package org.pottsflow;

import static java.util.Objects.checkIndex;

import ij.ImagePlus;
import ij.measure.Calibration;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.pottsflow.image.LabelMap;
import org.pottsflow.imagej.LabelStack;
import org.pottsflow.io.export.LabelFiles;
import org.pottsflow.notice.Notice;
import org.pottsflow.notice.Wording;
import org.pottsflow.primaldual.StopReason;
import org.pottsflow.segmentation.Segmentation;
import org.pottsflow.segmentation.measure.ObjectSettings;

/** The label id of every pixel, and how the solve went. */
public final class LabelImage {
  private final Segmentation result;

  private final Calibration origin;

  private final List<String> warnings;

  LabelImage(Segmentation result, Calibration origin, List<Notice> warnings) {
    this.warnings = warnings.stream().map(Wording.JAVA::line).toList();
    this.origin = origin;
    this.result = result;
  }

  public int width() {
    return result.labels().grid().width();
  }

  public int height() {
    return result.labels().grid().height();
  }

  /** The number of slices, which is 1 for a flat image. */
  public int depth() {
    return result.labels().grid().depth();
  }

  /** The id at a position counted from 0; z is 0 in a flat image. */
  public int idAt(int x, int y, int z) {
    int column = checkIndex(x, width());
    int row = checkIndex(y, height());
    int id =
        result.labels().idAt(result.labels().grid().index(column, row, checkIndex(z, depth())));
    return id == result.job().background() ? 0 : id;
  }

  /** A new array of the ids, along x, then y, then z. */
  public int[] toArray() {
    LabelMap labels = result.foreground();
    return IntStream.range(0, labels.grid().size()).map(labels::idAt).toArray();
  }

  /**
   * A new array of each voxel's object number, in the same order, with 0 on the background. Objects
   * from {@code withInstances} keep their numbers. Others are a label's connected regions, counted
   * from 1 in the order of their first voxels.
   */
  public int[] toInstanceArray() {
    return result.objects(ObjectSettings.DEFAULT).numbers();
  }

  /** A new ImageJ image of the ids, with the image's calibration and the labels' colours. */
  public ImagePlus toImagePlus() {
    LabelStack stack = new LabelStack(result.labels().grid(), result.labels().labels());
    stack.add(result.foreground());
    return stack.toImagePlus("labels", origin);
  }

  /**
   * What the command line would warn of, a line each: a guess in reading the image or the seeds, or
   * a solve that did not converge. The words may change in any release.
   */
  public List<String> warnings() {
    return warnings;
  }

  public StopReason stopReason() {
    return result.stopReason();
  }

  /** The iterations at full resolution. */
  public int iterations() {
    return result.iterations();
  }

  /** The relative duality gap at the end; NaN for a finished segmentation. */
  public double gap() {
    return result.gap();
  }

  /**
   * "vector", or the slower "scalar" where the JVM lacks the module jdk.incubator.vector; "none"
   * for a finished segmentation.
   */
  public String kernel() {
    return result.kernel();
  }

  /**
   * Writes the ids as a PNG, TIFF, NIfTI or NRRD, by the file's extension, as {@code segment -o}
   * does.
   */
  public void save(Path file) {
    LabelFiles.write(result.foreground(), result.job().image(), file);
  }
}
