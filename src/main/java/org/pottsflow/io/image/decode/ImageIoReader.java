package org.pottsflow.io.image.decode;

import java.io.IOException;
import java.util.Iterator;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import org.pottsflow.image.InputException;

/** The ImageIO readers that we rely on, whichever others the class path offers. */
public enum ImageIoReader {
  PNG("png", "com.sun."),
  JPEG("jpeg", "com.sun."),
  LOSSLESS_JPEG("jpeg", "com.twelvemonkeys."),
  GIF("gif", "com.sun."),
  BMP("bmp", "com.sun."),
  FAX("tiff", "com.twelvemonkeys."),
  WEBP("webp", "com.twelvemonkeys.");

  private final String format;
  private final String vendor;

  /** An operation on a reader. */
  public interface Call<T> {
    T on(ImageReader reader) throws IOException;
  }

  ImageIoReader(String format, String vendor) {
    this.format = format;
    this.vendor = vendor;
  }

  /**
   * Runs the call on a new reader. Readers report bad data with any type of exception, so every
   * exception becomes an {@link InputException}.
   */
  public <T> T call(ImageInputStream input, Call<T> call) {
    ImageReader reader = newReader();
    try {
      reader.setInput(input, false, true);
      return call.on(reader);
    } catch (IOException | RuntimeException e) {
      throw refusal(e);
    } finally {
      reader.dispose();
    }
  }

  /** The same on a whole file. */
  public <T> T call(FileBytes file, Call<T> call) {
    return call(new SplicedInput(new byte[0], file, 0, file.size()), call);
  }

  private InputException refusal(Exception fault) {
    for (Throwable cause = fault; cause != null; cause = cause.getCause()) {
      if (cause instanceof InputException refusal) {
        return refusal;
      }
      if (cause instanceof OutOfMemoryError error) {
        throw error;
      }
    }
    boolean explained = fault instanceof IOException && fault.getMessage() != null;
    return ReadErrors.damaged(
        "its "
            + this
            + " data cannot be decoded"
            + (explained ? " (" + fault.getMessage() + ")" : ""));
  }

  private ImageReader newReader() {
    for (Iterator<ImageReader> all = ImageIO.getImageReadersByFormatName(format); all.hasNext(); ) {
      ImageReader reader = all.next();
      if (reader.getClass().getName().startsWith(vendor)) {
        return reader;
      }
    }
    throw new IllegalStateException("the " + format + " reader is not on the class path");
  }
}
