package org.pottsflow.batch;

import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.pottsflow.io.export.ExportSource;
import org.pottsflow.io.image.ImageHeader;
import org.pottsflow.io.image.ImageSource;
import org.pottsflow.notice.Notice;
import org.pottsflow.run.RecipeSource;

/**
 * The images of a folder run, and how each is opened and segmented.
 *
 * @param opener opens an image, and tells of any doubt about how it is read
 * @param allFrames whether an image is run as a series
 * @param look the choices that some exports follow
 * @param inputs the further files and folders that the run reads
 */
public record FolderJob(
    Folder images,
    BiFunction<Path, Consumer<Notice>, ImageSource> opener,
    Predicate<ImageHeader> allFrames,
    RecipeSource recipes,
    UnaryOperator<ExportSource> look,
    List<Path> inputs) {

  /** The same with other recipes, which read some more inputs. */
  public FolderJob with(RecipeSource value, List<Path> more) {
    return new FolderJob(
        images,
        opener,
        allFrames,
        value,
        look,
        Stream.concat(inputs.stream(), more.stream()).toList());
  }
}
