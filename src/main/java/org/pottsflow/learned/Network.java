package org.pottsflow.learned;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Objects;
import org.pottsflow.parallel.Workers;

/** The U-Net of {@code src/training/network.py}, with the weights that ship in the jar. */
final class Network {
  /** The sides of an input are multiples of this, the size of the coarsest level's pixels. */
  static final int STEP = 8;

  /** The multiplications for each pixel, roughly. */
  static final int WORK = 12_000;

  private final List<NetworkLayer> toHalf;
  private final List<NetworkLayer> toQuarter;
  private final List<NetworkLayer> toEighth;
  private final List<NetworkLayer> context;
  private final Convolution fromEighth;
  private final NetworkLayer atQuarter;
  private final Convolution fromQuarter;
  private final NetworkLayer atHalf;
  private final Convolution atFull;
  private final Convolution hidden;
  private final Convolution output;

  private Network(ByteBuffer file) {
    toHalf = halving(file);
    toQuarter = halving(file);
    toEighth = halving(file);
    context = List.of(square(file), square(file));
    fromEighth = new Convolution(file, /* rectified= */ false);
    atQuarter = square(file);
    fromQuarter = new Convolution(file, /* rectified= */ false);
    atHalf = square(file);
    atFull = new Convolution(file, /* rectified= */ true);
    hidden = new Convolution(file, /* rectified= */ true);
    output = new Convolution(file, /* rectified= */ false);
  }

  private static List<NetworkLayer> halving(ByteBuffer file) {
    return List.of(new Convolution(file, /* rectified= */ true), square(file));
  }

  private static NetworkLayer square(ByteBuffer file) {
    return new Convolution(file, /* rectified= */ true).fast();
  }

  static Network shipped() {
    return Shipped.NETWORK;
  }

  private static final class Shipped {
    static final Network NETWORK = read();

    private static Network read() {
      try (InputStream in =
          Objects.requireNonNull(Network.class.getResourceAsStream("network.weights"))) {
        return new Network(ByteBuffer.wrap(in.readAllBytes()).order(ByteOrder.LITTLE_ENDIAN));
      } catch (IOException failure) {
        throw new UncheckedIOException(failure);
      }
    }
  }

  /** Hands the outputs of the rows from {@code top} up to {@code bottom} to {@code sink}. */
  void run(FeatureMap planes, int top, int bottom, FeatureMap.RowWriter sink, Workers workers) {
    FeatureMap trunk = trunk(planes, workers);
    FeatureMap.inRuns(
        bottom - top,
        () -> {
          FeatureMap.RowWriter fine = atFull.rows(planes);
          float[][] both = hidden.inputRows(planes.width());
          float[][] units = output.inputRows(planes.width());
          float[][] row = new float[output.outputs()][planes.width()];
          return k -> {
            fine.write(top + k, both);
            trunk.readDoubled(top + k, both, atFull.outputs());
            hidden.apply(both, units);
            output.apply(units, row);
            sink.write(top + k, row);
          };
        },
        workers);
  }

  private FeatureMap trunk(FeatureMap planes, Workers workers) {
    FeatureMap half = apply(toHalf, planes, workers);
    FeatureMap quarter = apply(toQuarter, half, workers);
    FeatureMap eighth = apply(toEighth, quarter, workers);
    eighth.add(apply(context, eighth, workers));
    quarter =
        atQuarter.apply(quarter.add(fromEighth.apply(eighth, workers).doubled(workers)), workers);
    return atHalf.apply(half.add(fromQuarter.apply(quarter, workers).doubled(workers)), workers);
  }

  private static FeatureMap apply(List<NetworkLayer> pair, FeatureMap input, Workers workers) {
    return pair.get(1).apply(pair.get(0).apply(input, workers), workers);
  }
}
