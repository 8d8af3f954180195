package org.pottsflow.io.image.dicom;

import java.io.IOException;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pottsflow.image.Placement;
import org.pottsflow.image.Spacing;
import org.pottsflow.image.Vector3;
import org.pottsflow.io.image.decode.SampleType;
import org.pottsflow.io.image.decode.StatedSpacing;

/**
 * The size and place of a DICOM file's first plane, in millimetres, with axes to the patient's
 * left, back and head. What the file does not say is NaN.
 *
 * @param thickness the distance to the next plane, as far as the file states it
 * @param alongRow the direction of x
 * @param alongColumn the direction of y
 */
record DicomGeometry(
    double pixelWidth,
    double pixelHeight,
    double thickness,
    Vector3 position,
    Vector3 alongRow,
    Vector3 alongColumn) {
  private static final int CENTIMETRES = 3;

  static DicomGeometry of(DicomElements elements) throws IOException {
    int tag =
        elements.has(DicomTag.PIXEL_SPACING) ? DicomTag.PIXEL_SPACING : DicomTag.IMAGER_SPACING;
    double thickness = elements.decimal(DicomTag.SLICE_THICKNESS, 0, 0, Double.NaN);
    double doseStep =
        elements.decimal(DicomTag.DOSE_OFFSETS, 0, 1, Double.NaN)
            - elements.decimal(DicomTag.DOSE_OFFSETS, 0, 0, 0);
    // DICOM gives the distance between rows first.
    return new DicomGeometry(
        elements.decimal(tag, 0, 1, ultrasoundStep(elements, DicomTag.REGION_STEP_X)),
        elements.decimal(tag, 0, 0, ultrasoundStep(elements, DicomTag.REGION_STEP_Y)),
        Math.abs(
            elements.decimal(
                DicomTag.SLICE_SPACING, 0, 0, Double.isNaN(doseStep) ? thickness : doseStep)),
        elements.vector(DicomTag.POSITION, 0, 0),
        elements.vector(DicomTag.DIRECTIONS, 0, 0),
        elements.vector(DicomTag.DIRECTIONS, 0, 3));
  }

  /**
   * The step that all the regions of an ultrasound picture have whose two axes are lengths, or NaN.
   * Others show a spectrum or a trace.
   */
  private static double ultrasoundStep(DicomElements elements, int tag) throws IOException {
    double[] steps = elements.doubles(tag);
    double[] unitsX =
        elements.numbers(DicomTag.REGION_UNIT_X, SampleType.Encoding.UNSIGNED, Short.SIZE);
    double[] unitsY =
        elements.numbers(DicomTag.REGION_UNIT_Y, SampleType.Encoding.UNSIGNED, Short.SIZE);
    DoubleSummaryStatistics lengths =
        IntStream.range(
                0,
                steps.length == unitsX.length && steps.length == unitsY.length ? steps.length : 0)
            .filter(region -> unitsX[region] == CENTIMETRES && unitsY[region] == CENTIMETRES)
            .mapToDouble(region -> 10 * Math.abs(steps[region]))
            .summaryStatistics();
    return lengths.getCount() > 0 && lengths.getMax() < 1.001 * lengths.getMin()
        ? lengths.getMin()
        : Double.NaN;
  }

  /** The same plane, from another of its pixels on. */
  DicomGeometry shifted(double columns, double rows) {
    Vector3 moved =
        position
            .plus(alongRow.times(columns * pixelWidth))
            .plus(alongColumn.times(rows * pixelHeight));
    return new DicomGeometry(pixelWidth, pixelHeight, thickness, moved, alongRow, alongColumn);
  }

  /** Perpendicular to the plane; towards the head where the file gives no directions. */
  Vector3 normal() {
    Vector3 normal = alongRow.cross(alongColumn).unit();
    return Double.isNaN(normal.length()) ? new Vector3(0, 0, 1) : normal;
  }

  /** The step to the next plane, for planes whose own positions are not known. */
  Vector3 statedStep() {
    return normal().times(thickness);
  }

  /**
   * The spacing of planes that are {@code step} apart. With a tilted gantry, that is not along the
   * normal.
   */
  StatedSpacing spacing(Vector3 step) {
    double distance =
        Double.isNaN(alongRow.length()) ? step.length() : Math.abs(step.dot(normal()));
    // Positions are decimals, and their differences should be too.
    return new StatedSpacing(
        pixelWidth,
        pixelHeight,
        Double.isNaN(distance) ? distance : Math.rint(distance * 1e9) / 1e9,
        "mm");
  }

  Optional<Placement> placement(Vector3 step, Spacing spacing) {
    Vector3 third = Double.isNaN(step.length()) ? normal().times(spacing.z()) : step;
    List<Vector3> steps =
        Stream.of(alongRow.times(spacing.x()), alongColumn.times(spacing.y()), third)
            .map(Vector3::lpsToRas)
            .toList();
    // ITK stacks the planes along their normal, as far apart as their positions are.
    return Placement.of(position.lpsToRas(), steps, spacing, Placement.SCANNER)
        .map(place -> place.withRigid(place.squared()));
  }
}
