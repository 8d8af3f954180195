package org.pottsflow.cost.appearance;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pottsflow.filter.Fields;
import org.pottsflow.filter.Matrices;
import org.pottsflow.image.Label;

/** The samples of several images together. It holds none of their pixels. */
record PooledSamples(List<Part> parts, List<Label> labels) implements SeedSamples {
  /** One image's samples, by label id, and under {@link #ANYWHERE}. */
  static final class Part {
    private final Map<Integer, float[][]> features = new HashMap<>();

    /** By kind, sample and plane. */
    private final Map<Integer, float[][][]> planes = new HashMap<>();

    Part(ImageSamples image) {
      for (int label = ANYWHERE; label < image.labelCount(); label++) {
        int id = idOf(label, image.seeds().labels());
        features.put(id, image.features(label));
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
  public float[][] features(int label) {
    return pooled(label, part -> part.features.get(idOf(label, labels)))
        .map(float[]::clone)
        .toArray(float[][]::new);
  }

  @Override
  public float[][] planes(int kind, int label) {
    return Matrices.transposed(
        pooled(
                label,
                part -> {
                  float[][][] byKind = part.planes.get(idOf(label, labels));
                  return byKind == null ? null : byKind[kind];
                })
            .toArray(float[][]::new));
  }

  /** All the seeds count, but the images share the blocks from anywhere. */
  private Stream<float[]> pooled(int label, Function<Part, float @Nullable [][]> samples) {
    int share = label == ANYWHERE ? parts.size() : 1;
    return parts.stream()
        .map(samples)
        .filter(Objects::nonNull)
        .flatMap(
            rows ->
                Arrays.stream(Fields.sampleIndices(rows.length, Math.max(1, rows.length / share)))
                    .mapToObj(row -> rows[row]));
  }

  private static int idOf(int label, List<Label> labels) {
    return label == ANYWHERE ? ANYWHERE : labels.get(label).id();
  }
}
