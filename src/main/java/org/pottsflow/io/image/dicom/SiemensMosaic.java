package org.pottsflow.io.image.dicom;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.stream.DoubleStream;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Vector3;
import org.pottsflow.io.image.decode.Decoder;
import org.pottsflow.io.image.decode.KeyValueText;
import org.pottsflow.io.image.decode.ReadErrors;
import org.pottsflow.io.image.decode.RearrangedDecoder;
import org.pottsflow.io.image.decode.SampleLayout;

/** A volume whose slices a Siemens scanner has laid side by side in one picture. */
final class SiemensMosaic extends RearrangedDecoder {
  private static final String ADVICE = "convert it to NIfTI with dcm2niix";

  /**
   * In Siemens' own header: the length of a field's name, and of all that comes before its items.
   */
  private static final int NAME_BYTES = 64;

  private static final int FIELD_BYTES = 84;
  private static final int ITEM_BYTES = 16;

  private final int across;

  private SiemensMosaic(Decoder picture, DicomElements elements) throws IOException {
    super(picture, picture.layout());
    Grid whole = picture.layout().stored();
    double[] stated = siemensField(elements, "NumberOfImagesInMosaic");
    int count =
        stated.length > 0 ? (int) stated[0] : elements.unsignedShort(DicomTag.MOSAIC_COUNT, 0);
    across = (int) Math.ceil(Math.sqrt(Math.max(0, count)));
    if (count < 1
        || whole.isVolume()
        || whole.width() % across != 0
        || whole.height() % across != 0) {
      throw ReadErrors.unsupported(
          "a Siemens mosaic that does not say how many slices it has, or that moves between its files",
          ADVICE);
    }
    int width = whole.width() / across;
    int height = whole.height() / across;
    // The stated position is that of the corner of the whole picture, if that were centred on the
    // first slice.
    DicomGeometry geometry =
        DicomGeometry.of(elements)
            .shifted((whole.width() - width) / 2.0, (whole.height() - height) / 2.0);
    double[] normal = siemensField(elements, "SliceNormalVector");
    boolean reversed =
        normal.length >= 3
            && new Vector3(normal[0], normal[1], normal[2]).dot(geometry.normal()) < 0;
    Vector3 step = geometry.statedStep().times(reversed ? -1 : 1);
    layout =
        layout.withGrid(
            SampleLayout.grid(width, height, count, calibrate(geometry.spacing(step), count > 1)));
    placement = geometry.placement(step, layout.stored().spacing());
    formerAxes = layout.frames() > 1 ? "TYX" : "YX";
    if (normal.length < 3) {
      warn(
          "this Siemens mosaic does not say which way its slices run, so they may be in reverse order");
    }
  }

  /** The decoder itself, unless its picture is a mosaic. */
  static Decoder of(Decoder picture, DicomElements elements) throws IOException {
    return elements.isOfType("MOSAIC") ? new SiemensMosaic(picture, elements) : picture;
  }

  /**
   * The numbers of a field in Siemens' own header. Each item is text, after its length and padded
   * to four bytes.
   */
  private static double[] siemensField(DicomElements elements, String name) throws IOException {
    ByteBuffer header = elements.bytes(DicomTag.SIEMENS_HEADER).order(ByteOrder.LITTLE_ENDIAN);
    String text = ISO_8859_1.decode(header.duplicate()).toString();
    int field = text.startsWith("SV10") ? text.indexOf(name + "\0") : -1;
    int items =
        field < 0 || field + FIELD_BYTES > text.length()
            ? 0
            : header.getInt(field + NAME_BYTES + 12);
    DoubleStream.Builder numbers = DoubleStream.builder();
    for (int item = 0, at = field + FIELD_BYTES;
        item < items && at + ITEM_BYTES <= text.length();
        item++) {
      int length = header.getInt(at + Integer.BYTES);
      at += ITEM_BYTES;
      if (length <= 0 || length > text.length() - at) {
        break;
      }
      numbers.add(KeyValueText.parse(text.substring(at, at + length).trim(), Double.NaN));
      at += (length + 3) / 4 * 4;
    }
    return numbers.build().toArray();
  }

  @Override
  public void decode(int frame, Sink sink) throws IOException {
    Grid grid = layout.stored();
    double[] part = new double[grid.width()];
    source.decode(
        frame,
        (band, zero, y, flat, row, count) -> {
          int first = y / grid.height() * across;
          for (int z = first; z < Math.min(first + across, grid.depth()); z++) {
            System.arraycopy(row, (z - first) * part.length, part, 0, part.length);
            sink.put(band, 0, y % grid.height(), z, part, part.length);
          }
        });
  }
}
