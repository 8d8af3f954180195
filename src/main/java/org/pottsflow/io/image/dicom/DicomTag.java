package org.pottsflow.io.image.dicom;

/** The tags of the DICOM elements that we read. None of them identifies a patient. */
final class DicomTag {
  static final int STORED_CLASS = 0x00020002;
  static final int IMAGE_TYPE = 0x00080008;
  static final int CLASS = 0x00080016;
  static final int MODALITY = 0x00080060;
  static final int SERIES_DESCRIPTION = 0x0008103E;
  static final int SLICE_THICKNESS = 0x00180050;
  static final int SLICE_SPACING = 0x00180088;
  static final int FRAME_TIME = 0x00181063;
  static final int FRAME_TIMES = 0x00181065;
  static final int IMAGER_SPACING = 0x00181164;
  static final int REGION_UNIT_X = 0x00186024;
  static final int REGION_UNIT_Y = 0x00186026;
  static final int REGION_STEP_X = 0x0018602C;
  static final int REGION_STEP_Y = 0x0018602E;
  static final int MOSAIC_COUNT = 0x0019100A;
  static final int SERIES_UID = 0x0020000E;
  static final int SERIES_NUMBER = 0x00200011;
  static final int INSTANCE_NUMBER = 0x00200013;
  static final int POSITION = 0x00200032;
  static final int DIRECTIONS = 0x00200037;
  static final int CONCATENATION = 0x00209161;
  static final int ORGANIZATION = 0x00209311;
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
  static final int TABLE_DESCRIPTOR = 0x00283002;
  static final int TABLE = 0x00283006;
  static final int SIEMENS_HEADER = 0x00291010;
  static final int REAL_TABLE = 0x00409212;
  static final int REAL_FIRST_MAPPED = 0x00409216;
  static final int REAL_INTERCEPT = 0x00409224;
  static final int REAL_SLOPE = 0x00409225;
  static final int SLIDE_COLUMNS = 0x00480006;
  static final int SLIDE_ROWS = 0x00480007;
  static final int TILE_COLUMN = 0x0048021E;
  static final int TILE_ROW = 0x0048021F;
  static final int OPTICAL_PATHS = 0x00480302;
  static final int FOCAL_PLANES = 0x00480303;
  static final int DOSE_OFFSETS = 0x3004000C;
  static final int DOSE_SCALING = 0x3004000E;
  static final int SPECTRUM = 0x56000020;
  static final int FLOATS = 0x7FE00008;
  static final int DOUBLES = 0x7FE00009;

  private DicomTag() {}
}
