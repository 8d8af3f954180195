package org.pottsflow.cost.appearance;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.pottsflow.cost.seeds.Probabilities;
import org.pottsflow.image.Grid;
import org.pottsflow.parallel.Workers;

/**
 * A {@link Perceptron} that learns from strokes and from the unpainted blocks.
 *
 * <p>People never paint all the looks of a background, so at first every unpainted block is a weak
 * example of it. That shrinks the other labels, so training goes on with the confident answers of
 * the first stage in their place.
 */
final class PixelClassifier {
  /** The steps of each stage. */
  private static final int STEPS = 90;

  // The weight of the unpainted blocks in each stage, beside 1 for each label's seeds.
  private static final float WEIGHT_AS_BACKGROUND = 0.15f;
  private static final float WEIGHT_AS_ANSWERED = 2;

  /** The probability from which an answer is confident. */
  private static final float CONFIDENT = 0.7f;

  private final FeatureScale scale;
  private final Perceptron net;

  /** Without a named background, the label that takes most of the image is one. */
  PixelClassifier(TrainingSet samples, OptionalInt named, Workers workers) {
    scale = samples.scale();
    Perceptron.expect(samples.featureCount(), samples.blockCount());
    PerceptronTrainer trainer = new PerceptronTrainer(samples);
    net = trainer.net();
    float[][] unpainted = samples.unpaintedInputs();
    if (named.isEmpty()) {
      trainer.train(TrainingSet.Guesses.NONE, STEPS / 3, workers);
    }
    int common =
        named.isPresent()
            ? named.getAsInt()
            : Probabilities.commonest(net.probabilities(unpainted));

    List<Integer> all = IntStream.range(0, samples.unpaintedCount()).boxed().toList();
    trainer.train(
        new TrainingSet.Guesses(all, sample -> common, WEIGHT_AS_BACKGROUND), STEPS, workers);

    float[][] answers = net.probabilities(unpainted);
    IntUnaryOperator answer = sample -> Probabilities.likeliest(answers, sample);
    List<Integer> confident =
        all.stream().filter(i -> answers[answer.applyAsInt(i)][i] > CONFIDENT).toList();
    float weight = WEIGHT_AS_ANSWERED * confident.size() / all.size();
    trainer.train(new TrainingSet.Guesses(confident, answer, weight), STEPS, workers);
  }

  /** Each label's probability in each block. */
  float[][] probabilities(FeatureStack features, Workers workers) {
    Grid grid = features.grid();
    float[][] probabilities = new float[net.output.length][grid.size()];
    workers.forRanges(
        grid.height() * grid.depth(),
        (from, to) -> classifyRows(features, from, to, probabilities));
    return probabilities;
  }

  private void classifyRows(FeatureStack features, int from, int to, float[][] out) {
    Grid grid = features.grid();
    FeatureStack.Reader reader = features.reader();
    float[][] inputs = Perceptron.layer(features.count(), grid.width());
    float[][] activations = Perceptron.layer(net.hidden.length, grid.width());
    for (int row = from; row < to; row++) {
      reader.readRow(row % grid.height(), row / grid.height(), inputs);
      for (int f = 0; f < features.count(); f++) {
        scale.applyToFeature(f, inputs[f]);
      }
      float[][] probabilities = net.probabilities(inputs, activations);
      for (int label = 0; label < out.length; label++) {
        System.arraycopy(probabilities[label], 0, out[label], row * grid.width(), grid.width());
      }
    }
  }
}
