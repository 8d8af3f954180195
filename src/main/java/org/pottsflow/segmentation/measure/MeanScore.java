package org.pottsflow.segmentation.measure;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The unweighted means of {@code count} scores. They are NaN if there are none. */
public record MeanScore(int count, double iou, double dice) {
  /** One image's mean over the labels that its truth has. */
  public static MeanScore ofImage(List<LabelScore> scores) {
    return ofScores(scores.stream().filter(score -> score.truth() > 0).toList());
  }

  /** The mean of {@link #ofImage} over the images whose truth has a label. */
  public static MeanScore ofImages(List<List<LabelScore>> images) {
    return ofMeans(images.stream().map(MeanScore::ofImage).filter(mean -> mean.count > 0).toList());
  }

  /** Each label's mean over the images whose result or truth has it. */
  public static SortedMap<Integer, MeanScore> byLabel(List<List<LabelScore>> images) {
    return images.stream()
        .flatMap(List::stream)
        .collect(
            Collectors.groupingBy(
                LabelScore::label,
                TreeMap::new,
                Collectors.collectingAndThen(Collectors.toList(), MeanScore::ofScores)));
  }

  private static MeanScore ofScores(List<LabelScore> scores) {
    return ofMeans(scores.stream().map(one -> new MeanScore(1, one.iou(), one.dice())).toList());
  }

  private static MeanScore ofMeans(List<MeanScore> means) {
    return new MeanScore(
        means.size(),
        means.stream().mapToDouble(MeanScore::iou).average().orElse(Double.NaN),
        means.stream().mapToDouble(MeanScore::dice).average().orElse(Double.NaN));
  }
}
