package org.pottsflow.tiled;

import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.pottsflow.image.Box;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.image.Spacing;
import org.pottsflow.notice.Notice;
import org.pottsflow.notice.Remedy;
import org.pottsflow.potts.PottsSolver.KernelUse;
import org.pottsflow.primaldual.StopReason;

/**
 * The result of one tile's window.
 *
 * @param box the tile, and one more voxel on each side for judging the seams
 * @param labels those within that box
 */
record SolvedTile(
    Box box,
    LabelMap labels,
    TiledResult.Ending ending,
    List<Notice> warnings,
    double costSeconds,
    double solveSeconds) {
  void writeTo(OutputStream file) throws IOException {
    try (DataOutputStream out =
        new DataOutputStream(new BufferedOutputStream(new GZIPOutputStream(file)))) {
      out.writeUTF(ending.stopReason().name());
      out.writeUTF(ending.kernel().offered());
      out.writeUTF(ending.kernel().mostUsed());
      for (double figure :
          new double[] {
            ending.iterations(),
            ending.gap(),
            ending.ade(),
            ending.stepProduct(),
            costSeconds,
            solveSeconds
          }) {
        out.writeDouble(figure);
      }
      out.writeInt(warnings.size());
      for (Notice warning : warnings) {
        out.writeUTF(warning.cause());
        out.writeUTF(warning.remedy().name());
        out.writeUTF(warning.value());
      }
      out.writeInt(labels.labels().size());
      for (Label label : labels.labels()) {
        out.writeInt(label.id());
        out.writeUTF(label.name());
        out.writeInt(label.rgb());
      }
      out.write(labels.slots());
    }
  }

  /** Reads what {@link #writeTo} wrote in the same release. */
  static SolvedTile read(InputStream file, Box box, Spacing spacing) throws IOException {
    try (InputStream packed = new GZIPInputStream(file)) {
      // All at once, so that the checksum comes first.
      DataInputStream in = new DataInputStream(new ByteArrayInputStream(packed.readAllBytes()));
      StopReason reason = StopReason.valueOf(in.readUTF());
      KernelUse kernel = new KernelUse(in.readUTF(), in.readUTF());
      TiledResult.Ending ending =
          new TiledResult.Ending(
              (int) in.readDouble(),
              reason,
              in.readDouble(),
              in.readDouble(),
              in.readDouble(),
              kernel);
      double costSeconds = in.readDouble();
      double solveSeconds = in.readDouble();
      List<Notice> warnings = new ArrayList<>();
      for (int left = in.readInt(); left > 0; left--) {
        warnings.add(Notice.of(in.readUTF(), Remedy.valueOf(in.readUTF()), in.readUTF()));
      }
      List<Label> labels = new ArrayList<>();
      for (int left = in.readInt(); left > 0; left--) {
        labels.add(Label.of(in.readInt()).withName(in.readUTF()).withRgb(in.readInt()));
      }
      byte[] slots = new byte[box.size()];
      in.readFully(slots);
      return new SolvedTile(
          box,
          new LabelMap(box.grid(spacing), labels, slots),
          ending,
          warnings,
          costSeconds,
          solveSeconds);
    }
  }
}
