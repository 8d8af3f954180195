package org.pottsflow.io.image.tiff;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import org.pottsflow.io.image.decode.BlockInputStream;
import org.pottsflow.io.image.decode.ReadErrors;

/**
 * TIFF's LZW: codes of 9 to 12 bits, highest bit first, that widen one code early. Writers before
 * TIFF 6 put the lowest bit first, and widen on time. The ImageIO plug-in's decoder is not public.
 */
final class LzwInputStream extends BlockInputStream {
  private static final int CLEAR = 256;
  private static final int END = 257;
  private static final int TABLE_SIZE = 4096;

  private final InputStream source;
  private final ByteBuffer input = ByteBuffer.allocate(4096).limit(0);

  // A code's string is its prefix's string and then one byte.
  private final short[] prefixes = new short[TABLE_SIZE];
  private final byte[] lastBytes = new byte[TABLE_SIZE];

  /** The latest string, which ends at the end of the array and is unread from {@link #unread}. */
  private final byte[] string = new byte[TABLE_SIZE];

  private int unread = TABLE_SIZE;
  private byte firstByte;
  private int previous = CLEAR;
  private int nextFree = END + 1;
  private int bitBuffer;
  private int bitCount;

  private final boolean oldStyle;

  LzwInputStream(InputStream source) throws IOException {
    this.source = source;
    input.clear().limit(source.readNBytes(input.array(), 0, input.capacity()));
    // Both begin with the code 256, which shows the order of the bits.
    oldStyle = input.limit() > 1 && input.get(0) == 0 && (input.get(1) & 1) == 1;
  }

  @Override
  public int read(byte[] into, int start, int wanted) throws IOException {
    int done = 0;
    while (done < wanted && (unread < TABLE_SIZE || nextString())) {
      int count = Math.min(wanted - done, TABLE_SIZE - unread);
      System.arraycopy(string, unread, into, start + done, count);
      unread += count;
      done += count;
    }
    return done == 0 && wanted > 0 ? -1 : done;
  }

  private boolean nextString() throws IOException {
    int code = previous == END ? END : nextCode();
    while (code == CLEAR) {
      nextFree = END + 1;
      previous = CLEAR;
      code = nextCode();
    }
    if (code != END) {
      expand(code);
    }
    previous = code;
    return code != END;
  }

  private void expand(int code) {
    if (code > nextFree || (code == nextFree && previous == CLEAR)) {
      throw ReadErrors.damaged("its LZW data hold an unknown code");
    }
    int link = code;
    if (code == nextFree) {
      string[--unread] = firstByte;
      link = previous;
    }
    for (; link > END; link = prefixes[link]) {
      string[--unread] = lastBytes[link];
    }
    firstByte = (byte) link;
    string[--unread] = firstByte;
    if (previous != CLEAR && nextFree < TABLE_SIZE) {
      prefixes[nextFree] = (short) previous;
      lastBytes[nextFree++] = firstByte;
    }
  }

  private int nextCode() throws IOException {
    int width =
        Math.min(12, Integer.SIZE - Integer.numberOfLeadingZeros(nextFree + (oldStyle ? 0 : 1)));
    while (bitCount < width) {
      if (!input.hasRemaining()) {
        input.clear().limit(source.readNBytes(input.array(), 0, input.capacity()));
        if (!input.hasRemaining()) {
          return END;
        }
      }
      int next = input.get() & 0xFF;
      bitBuffer = oldStyle ? bitBuffer | next << bitCount : bitBuffer << 8 | next;
      bitCount += 8;
    }
    bitCount -= width;
    int code = (oldStyle ? bitBuffer : bitBuffer >> bitCount) & ((1 << width) - 1);
    bitBuffer = oldStyle ? bitBuffer >>> width : bitBuffer;
    return code;
  }
}
