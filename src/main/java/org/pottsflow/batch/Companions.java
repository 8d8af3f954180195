package org.pottsflow.batch;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pottsflow.io.image.ImageSource;
import org.pottsflow.run.Outputs;

/**
 * A folder with a file for each image of a batch, such as its seeds. It may be the images' own
 * folder.
 */
public final class Companions {
  private final Folder images;
  private final Folder files;

  public Companions(Folder listed, Path folder, boolean recursive, Path output) {
    Folder all = Folder.ofCompanions(folder, recursive, Set.of(output));
    Set<Path> candidates = all.files().stream().map(Outputs::resolve).collect(Collectors.toSet());
    images =
        listed.without(
            file -> candidates.contains(Outputs.resolve(file)) && listed.isNamedAfterAnother(file));
    Set<Path> taken = images.files().stream().map(Outputs::resolve).collect(Collectors.toSet());
    files = all.without(file -> taken.contains(Outputs.resolve(file)));
  }

  /** The listed images that are not another one's companion. */
  public Folder images() {
    return images;
  }

  /** The folder and its files. */
  public List<Path> inputs() {
    return Stream.concat(Stream.of(files.path()), files.files().stream()).toList();
  }

  /** An image's file. */
  public Path fileOf(ImageSource image, Stems.Role role) {
    return files.companion(images.stemOf(image.path()), role);
  }

  /** An image's touch-ups, which it need not have. */
  public Optional<Path> find(ImageSource image) {
    return Optional.of(image)
        .filter(any -> files.hasCompanion(images.stemOf(image.path()), Stems.Role.TOUCH_UPS))
        .map(any -> fileOf(image, Stems.Role.TOUCH_UPS));
  }
}
