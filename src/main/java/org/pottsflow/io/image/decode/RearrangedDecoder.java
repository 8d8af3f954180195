package org.pottsflow.io.image.decode;

import java.io.IOException;

/**
 * Another decoder's samples in another arrangement. All but its place and its smaller copies is
 * that decoder's.
 */
public abstract class RearrangedDecoder extends Decoder {
  protected final Decoder source;

  protected RearrangedDecoder(Decoder source, SampleLayout layout) {
    this.source = source;
    this.layout = layout;
    lossy = source.isLossy();
    axisNames = source.axisNames();
    noData = source.noData();
    acquisition = source.acquisition();
    printResolution = source.hasPrintResolution();
    otherFiles = source.otherFiles();
    warnings.addAll(source.warnings());
  }

  @Override
  public KeyValueText notes() {
    return source.notes();
  }

  @Override
  public double white() {
    return source.white();
  }

  @Override
  public byte[] colorProfile() throws IOException {
    return source.colorProfile();
  }
}
