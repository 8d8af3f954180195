package org.pottsflow.cli.score;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.pottsflow.batch.Folder;
import org.pottsflow.image.InputException;
import org.pottsflow.image.LabelMap;
import org.pottsflow.image.Refusal;
import org.pottsflow.io.image.ImageFiles;
import org.pottsflow.io.image.LabelValues;
import org.pottsflow.notice.Notice;
import org.pottsflow.segmentation.measure.ConfusionMatrix;

/** A result and its truth. */
public record FilePair(Path result, Path truth) {
  /** Two files as one pair, or the files of two folders paired by stem, with none left over. */
  public static List<FilePair> of(Path result, Path truth) {
    for (Path path : List.of(result, truth)) {
      if (!Files.exists(path)) {
        throw new InputException(path + ": no such file or folder");
      }
    }
    boolean folders = isFolderOfImages(result);
    if (folders != isFolderOfImages(truth)) {
      throw new InputException(
          (folders ? result : truth)
              + " is a folder, but "
              + (folders ? truth : result)
              + " is a file; give two files or two folders");
    }
    if (!folders) {
      return List.of(new FilePair(result, truth));
    }
    Folder results = images(result);
    Folder truths = images(truth);
    return Stream.concat(
            results.files().stream().map(results::stemOf),
            truths.files().stream().map(truths::stemOf))
        .map(stem -> new FilePair(results.only(stem, "result"), truths.only(stem, "truth")))
        .distinct()
        .toList();
  }

  public static boolean isFolderOfImages(Path path) {
    return Files.isDirectory(path) && !ImageFiles.isImage(path);
  }

  /** The name of the result's file, which stands for the pair in tables. */
  String name() {
    return String.valueOf(result.getFileName());
  }

  /** Reads both files. */
  public ConfusionMatrix count(Consumer<Notice> warn) {
    LabelMap found = Refusal.naming(result, () -> LabelValues.read(result));
    LabelMap wanted = Refusal.naming(truth, () -> LabelValues.readLike(truth, result, warn));
    if (!found.grid().sameSize(wanted.grid())) {
      throw new InputException(
          result
              + " is "
              + found.grid().describe()
              + ", but "
              + truth
              + " is "
              + wanted.grid().describe());
    }
    return new ConfusionMatrix(found, wanted);
  }

  private static Folder images(Path path) {
    Folder folder = Folder.ofImages(path);
    if (folder.files().isEmpty()) {
      throw new InputException(path + ": the folder has no images");
    }
    return folder;
  }
}
