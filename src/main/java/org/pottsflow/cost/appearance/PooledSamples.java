package org.pottsflow.cost.appearance;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.pottsflow.filter.Fields;
import org.pottsflow.filter.Matrices;
import org.pottsflow.image.Label;

/** The samples of several images together. It holds none of their pixels. */
record PooledSamples(List<Part> parts, List<Label> labels) implements SeedSamples {
  /** One image's samples, by label id, and under {@link #ANYWHERE}. */
  static final class Part {
    /** By stack, sample and feature. */
    private final Map<Integer, float[][][]> features = new HashMap<>();

    /** By kind, sample and plane. */
    private final Map<Integer, float[][][]> planes = new HashMap<>();

    Part(ImageSamples image) {
      for (int label = ANYWHERE; label < image.labelCount(); label++) {
        int id = idOf(label, image.seeds().labels());
        float[][][] byStack = new float[image.source().stacks(image.workers()).size()][][];
        for (int stack = 0; stack < byStack.length; stack++) {
          byStack[stack] = image.features(stack, label);
        }
        features.put(id, byStack);
        float[][][] byKind = new float[image.source().planes().kinds()][][];
        for (int kind = 0; kind < byKind.length; kind++) {
          byKind[kind] = Matrices.transposed(image.planes(kind, label));
        }
        planes.put(id, byKind);
      }
    }
  }

  @Override
  public int labelCount() {
    return labels.size();
  }

  @Override
  public float[][] features(int stack, int label) {
    return pooled(part -> part.features, stack, label).map(float[]::clone).toArray(float[][]::new);
  }

  @Override
  public float[][] planes(int kind, int label) {
    return Matrices.transposed(pooled(part -> part.planes, kind, label).toArray(float[][]::new));
  }

  /** All the seeds count, but the images share the blocks from anywhere. */
  private Stream<float[]> pooled(
      Function<Part, Map<Integer, float[][][]>> samples, int kind, int label) {
    int share = label == ANYWHERE ? parts.size() : 1;
    return parts.stream()
        .map(part -> samples.apply(part).get(idOf(label, labels)))
        .filter(Objects::nonNull)
        .map(byKind -> byKind[kind])
        .flatMap(
            rows ->
                Arrays.stream(Fields.sampleIndices(rows.length, Math.max(1, rows.length / share)))
                    .mapToObj(row -> rows[row]));
  }

  private static int idOf(int label, List<Label> labels) {
    return label == ANYWHERE ? ANYWHERE : labels.get(label).id();
  }
}
