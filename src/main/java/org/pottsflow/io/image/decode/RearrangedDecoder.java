package org.pottsflow.io.image.decode;

/** Another decoder's samples in another arrangement. All else is that decoder's. */
public abstract class RearrangedDecoder implements Decoder {
  protected final Decoder source;
  private final SampleLayout layout;

  protected RearrangedDecoder(Decoder source, SampleLayout layout) {
    this.source = source;
    this.layout = layout;
  }

  @Override
  public SampleLayout layout() {
    return layout;
  }

  @Override
  public KeyValueText notes() {
    return source.notes();
  }

  @Override
  public boolean isLossy() {
    return source.isLossy();
  }

  @Override
  public AxisNames axisNames() {
    return source.axisNames();
  }

  @Override
  public double noData() {
    return source.noData();
  }
}
