package org.pottsflow.io.image.tiff;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Set;
import org.pottsflow.io.image.decode.ReadErrors;
import org.pottsflow.io.image.decode.SampleType;

/** The differences that a TIFF writer takes along a row to help compression. */
enum TiffPredictor {
  NONE,
  /** Each sample, as an integer, less that of the pixel before. */
  HORIZONTAL,
  /** All highest bytes first, then all second bytes and so on, each less the one a pixel before. */
  FLOATING_POINT;

  static TiffPredictor of(int code, SampleType type) {
    if (code == 1) {
      return NONE;
    }
    if ((code != 2 && code != 3) || !Set.of(8, 16, 32, 64).contains(type.bits())) {
      throw ReadErrors.unsupported("TIFF with predictor " + code + " on " + type.bits() + " bits");
    }
    return code == 2 ? HORIZONTAL : FLOATING_POINT;
  }

  /** Restores a row whose pixels have {@code stride} samples. */
  void undo(byte[] row, int stride, SampleType type) {
    if (this == HORIZONTAL) {
      accumulate(ByteBuffer.wrap(row).order(type.order()), stride, type.bits() / 8);
    } else if (this == FLOATING_POINT) {
      accumulate(ByteBuffer.wrap(row), stride, 1);
      interleave(row, type.bits() / 8, type.order());
    }
  }

  private static void accumulate(ByteBuffer row, int stride, int size) {
    int back = stride * size;
    for (int at = back; at < row.limit(); at += size) {
      switch (size) {
        case 1 -> row.put(at, (byte) (row.get(at) + row.get(at - back)));
        case 2 -> row.putShort(at, (short) (row.getShort(at) + row.getShort(at - back)));
        case 4 -> row.putInt(at, row.getInt(at) + row.getInt(at - back));
        default -> row.putLong(at, row.getLong(at) + row.getLong(at - back));
      }
    }
  }

  private static void interleave(byte[] row, int size, ByteOrder order) {
    byte[] planes = row.clone();
    int samples = row.length / size;
    for (int plane = 0; plane < size; plane++) {
      int place = order == ByteOrder.BIG_ENDIAN ? plane : size - 1 - plane;
      for (int i = 0; i < samples; i++) {
        row[i * size + place] = planes[plane * samples + i];
      }
    }
  }
}
