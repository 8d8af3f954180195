package org.pottsflow.cli.batch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pottsflow.cli.option.Outputs;
import org.pottsflow.image.Grid;
import org.pottsflow.image.InputException;
import org.pottsflow.io.export.Export;

/**
 * Where a batch writes. Labels go in the folder itself and each other kind in a sub-folder, so that
 * no image's name can clash with another's export.
 */
public record BatchLayout(Path folder, Set<Export> exports, boolean reports) {
  private static final String REPORTS = "report";

  /**
   * Makes the folders, unless one of them holds inputs, since results would then be mixed with
   * them.
   */
  public void create(Set<Path> inputFolders) {
    Stream<String> kinds =
        Stream.concat(exports.stream().map(Export::key), Stream.of(REPORTS).filter(k -> reports));
    List<Path> folders = Stream.concat(Stream.of(folder), kinds.map(folder::resolve)).toList();
    for (Path target : folders) {
      if (inputFolders.stream().map(Outputs::resolve).anyMatch(Outputs.resolve(target)::equals)) {
        throw new InputException(target + ": it holds inputs; results need a folder of their own");
      }
    }
    for (Path target : folders) {
      try {
        if (!Files.isDirectory(target)) {
          Files.createDirectories(target);
        }
      } catch (IOException e) {
        String cause = Files.exists(target) ? "it is a file, not a folder" : "it cannot be created";
        throw new InputException(target + ": " + cause, e);
      }
      if (!Files.isWritable(target)) {
        throw new InputException(target + ": the folder is not writable");
      }
    }
  }

  public Map<Export, Path> targets(String stem, Grid grid) {
    Map<Export, Path> targets = new EnumMap<>(Export.class);
    targets.put(Export.LABELS, labels(stem, grid));
    for (Export export : exports) {
      targets.put(export, folder.resolve(export.key()).resolve(name(export, stem, grid)));
    }
    return targets;
  }

  public Path labels(String stem, Grid grid) {
    return folder.resolve(name(Export.LABELS, stem, grid));
  }

  public @Nullable Path report(String stem) {
    return reports ? folder.resolve(REPORTS).resolve(stem + ".json") : null;
  }

  /** Whether an earlier run left everything that this one would write for an image. */
  public boolean isDone(String stem, Grid grid) {
    return Stream.concat(targets(stem, grid).values().stream(), Stream.ofNullable(report(stem)))
        .allMatch(Files::exists);
  }

  private static String name(Export export, String stem, Grid grid) {
    return export.isFolder() ? stem : stem + "." + export.extensions(grid).get(0);
  }
}
