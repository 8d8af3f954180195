package org.pottsflow.learned;

import org.pottsflow.parallel.Workers;

/** A step of the network. It reads zeros around its input. */
interface NetworkLayer {
  /** A layer works on pieces of about this many pixels, whose inputs fit the processor's cache. */
  int PIECE = 256;

  FeatureMap apply(FeatureMap input, Workers workers);
}
