package org.pottsflow.io.image.decode;

import java.io.IOException;
import org.pottsflow.image.Box;

/** A decoder that reads a whole frame as one region. */
public abstract class RegionDecoder extends Decoder {
  @Override
  public final void decode(int frame, Sink sink) throws IOException {
    decode(frame, Box.of(layout.stored()), null, sink);
  }

  @Override
  public boolean readsRegions() {
    return true;
  }
}
