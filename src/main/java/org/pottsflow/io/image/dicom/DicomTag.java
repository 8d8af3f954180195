package org.pottsflow.io.image.dicom;

/** The tags of the DICOM elements that we read. None of them identifies a patient. */
final class DicomTag {
  static final int MODALITY = 0x00080060;
  static final int SERIES_DESCRIPTION = 0x0008103E;
  static final int SLICE_THICKNESS = 0x00180050;
  static final int SLICE_SPACING = 0x00180088;
  static final int FRAME_TIME = 0x00181063;
  static final int FRAME_TIMES = 0x00181065;
  static final int IMAGER_SPACING = 0x00181164;
  static final int SERIES_UID = 0x0020000E;
  static final int SERIES_NUMBER = 0x00200011;
  static final int INSTANCE_NUMBER = 0x00200013;
  static final int POSITION = 0x00200032;
  static final int DIRECTIONS = 0x00200037;
  static final int SAMPLES = 0x00280002;
  static final int PHOTOMETRIC = 0x00280004;
  static final int PLANAR = 0x00280006;
  static final int PLANE_COUNT = 0x00280008; // "Number of Frames" in the standard
  static final int ROWS = 0x00280010;
  static final int COLUMNS = 0x00280011;
  static final int PIXEL_SPACING = 0x00280030;
  static final int BITS_ALLOCATED = 0x00280100;
  static final int BITS_STORED = 0x00280101;
  static final int HIGH_BIT = 0x00280102;
  static final int SIGNED = 0x00280103;
  static final int INTERCEPT = 0x00281052;
  static final int SLOPE = 0x00281053;
  static final int PALETTE_DESCRIPTOR = 0x00281101;
  static final int RED_PALETTE = 0x00281201;
  static final int DOSE_OFFSETS = 0x3004000C;

  private DicomTag() {}
}
