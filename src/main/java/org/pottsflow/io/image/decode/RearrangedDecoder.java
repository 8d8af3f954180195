package org.pottsflow.io.image.decode;

/** Another decoder's samples in another arrangement. All else is that decoder's. */
public abstract class RearrangedDecoder extends Decoder {
  protected final Decoder source;

  protected RearrangedDecoder(Decoder source, SampleLayout layout) {
    this.source = source;
    this.layout = layout;
    lossy = source.isLossy();
    axisNames = source.axisNames();
    noData = source.noData();
    acquisition = source.acquisition();
  }

  @Override
  public KeyValueText notes() {
    return source.notes();
  }
}
