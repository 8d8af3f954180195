package org.pottsflow.io.image;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.zip.GZIPOutputStream;

/** A series of any length, as HDF5 or as NRRD with gzip, whose values say where they lie. */
public final class CountingSeries {
  private CountingSeries() {}

  /** The value at a flat index of a time point. */
  public static byte value(int frame, int index) {
    return (byte) ((3 * frame + index) % 100);
  }

  public static Path write(Path file, int width, int height, int frames) throws IOException {
    byte[][][] values = new byte[frames][height][width];
    for (int frame = 0; frame < frames; frame++) {
      for (int i = 0; i < width * height; i++) {
        values[frame][i / width][i % width] = value(frame, i);
      }
    }
    if (file.toString().endsWith(".h5")) {
      try (WritableHdfFile hdf = HdfFile.write(file)) {
        hdf.putDataset("data", values)
            .putAttribute("axistags", "[{\"key\": \"t\"}, {\"key\": \"y\"}, {\"key\": \"x\"}]");
      }
      return file;
    }
    Files.writeString(
        file,
        "NRRD0004\ntype: uint8\ndimension: 3\nsizes: %d %d %d\nkinds: domain domain time\nencoding: gzip\n\n"
            .formatted(width, height, frames));
    try (OutputStream out =
        new GZIPOutputStream(Files.newOutputStream(file, StandardOpenOption.APPEND))) {
      for (byte[][] frame : values) {
        for (byte[] row : frame) {
          out.write(row);
        }
      }
    }
    return file;
  }
}
