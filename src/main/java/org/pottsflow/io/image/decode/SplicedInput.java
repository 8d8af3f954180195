package org.pottsflow.io.image.decode;

import java.io.IOException;
import javax.imageio.stream.ImageInputStreamImpl;

/**
 * The input of an ImageIO reader: a given header, then a range of the file. Several readers
 * silently fill in missing pixels, so reading past the end refuses the file as truncated.
 */
public final class SplicedInput extends ImageInputStreamImpl {
  private final byte[] header;
  private final FileBytes file;
  private final long offset;
  private final long length;
  private final byte[] one = new byte[1];

  public SplicedInput(byte[] header, FileBytes file, long offset, long length) {
    file.require(offset, length);
    this.header = header;
    this.file = file;
    this.offset = offset;
    this.length = header.length + length;
  }

  @Override
  public int read() throws IOException {
    read(one, 0, 1);
    return one[0] & 0xFF;
  }

  @Override
  public int read(byte[] into, int start, int wanted) throws IOException {
    if (wanted > 0 && streamPos >= length) {
      throw ReadErrors.truncated();
    }
    int count = (int) Math.max(0, Math.min(wanted, length - streamPos));
    int fromHeader = (int) Math.max(0, Math.min(count, header.length - streamPos));
    if (fromHeader > 0) {
      System.arraycopy(header, (int) streamPos, into, start, fromHeader);
    }
    if (count > fromHeader) {
      long position = offset + streamPos + fromHeader - header.length;
      file.read(position, into, start + fromHeader, count - fromHeader);
    }
    bitOffset = 0;
    streamPos += count;
    return count;
  }

  @Override
  public long length() {
    return length;
  }
}
