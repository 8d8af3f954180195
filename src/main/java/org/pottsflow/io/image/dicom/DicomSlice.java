package org.pottsflow.io.image.dicom;

import java.io.IOException;
import java.nio.file.Path;
import org.pottsflow.io.image.decode.FileBytes;
import org.pottsflow.io.image.decode.ReadErrors;

/**
 * What a folder's listing needs to know of one DICOM file.
 *
 * @param title its series, for a user who has to choose one
 * @param slideWidth the width of the picture whose tiles it holds, or 0 unless that shows a slide's
 *     specimen
 */
record DicomSlice(
    Path file,
    DicomKind kind,
    long slideWidth,
    String seriesUid,
    double seriesNumber,
    String title,
    int width,
    int height,
    boolean multiPlane,
    double instance,
    DicomGeometry geometry) {
  static DicomSlice of(FileBytes file) throws IOException {
    DicomElements elements = new DicomElements(file);
    DicomKind kind = DicomKind.of(elements);
    if (kind == DicomKind.OTHER && elements.has(DicomTag.ROWS)) {
      throw ReadErrors.truncated();
    }
    return new DicomSlice(
        file.path(),
        kind,
        elements.isOfType("VOLUME") ? elements.unsignedInt(DicomTag.SLIDE_COLUMNS, 0) : 0,
        elements.text(DicomTag.SERIES_UID),
        elements.decimal(DicomTag.SERIES_NUMBER, 0, 0, 0),
        ReadErrors.oneLine(
                elements.text(DicomTag.MODALITY) + " " + elements.text(DicomTag.SERIES_DESCRIPTION))
            .strip(),
        elements.unsignedShort(DicomTag.COLUMNS, 0),
        elements.unsignedShort(DicomTag.ROWS, 0),
        elements.decimal(DicomTag.PLANE_COUNT, 0, 0, 1) > 1,
        elements.decimal(DicomTag.INSTANCE_NUMBER, 0, 0, 0),
        DicomGeometry.of(elements));
  }

  /** A series may also hold a localizer, which has another size or direction. */
  boolean stacksWith(DicomSlice other) {
    double turn =
        geometry.alongRow().minus(other.geometry.alongRow()).length()
            + geometry.alongColumn().minus(other.geometry.alongColumn()).length();
    return seriesUid.equals(other.seriesUid)
        && kind == other.kind
        && kind != DicomKind.SLIDE
        && width == other.width
        && height == other.height
        && !multiPlane
        && !other.multiPlane
        && !(turn > 0.01);
  }
}
