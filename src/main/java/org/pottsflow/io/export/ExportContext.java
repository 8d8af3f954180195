package org.pottsflow.io.export;

import java.nio.file.Path;
import java.util.Objects;
import org.pottsflow.io.export.picture.ZarrVersion;

/**
 * What exports need to know beside the result.
 *
 * @param imageName the name of the image's file, without its folder
 */
public record ExportContext(String imageName, ZarrVersion zarr) {
  public static final ExportContext NONE = new ExportContext("", ZarrVersion.USUAL);

  public static ExportContext of(Path image, ZarrVersion zarr) {
    return new ExportContext(
        Objects.toString(image.toAbsolutePath().normalize().getFileName(), ""), zarr);
  }
}
