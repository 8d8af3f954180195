package org.pottsflow.cost.appearance;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.pottsflow.cost.seeds.Probabilities;
import org.pottsflow.filter.Matrices;
import org.pottsflow.image.Grid;
import org.pottsflow.parallel.Workers;

/**
 * A {@link Perceptron} for each {@link FeatureStack}, which learn from strokes and from the
 * unpainted blocks. Their answers are joined by the geometric mean, as they seldom make the same
 * mistake.
 *
 * <p>People never paint all the looks of a background, so at first every unpainted block is a weak
 * example of it. That shrinks the other labels, so training goes on with the confident joint
 * answers of the first stage in their place.
 */
final class PixelClassifier {
  private final List<FeatureScale> scales;
  private final List<Perceptron> nets;
  private final int labels;

  /** Without a named background, the label that takes most of the image is one. */
  PixelClassifier(
      List<FeatureStack> stacks, SeedSamples samples, OptionalInt named, Workers workers) {
    labels = samples.labelCount();
    List<TrainingSet> sets =
        IntStream.range(0, stacks.size())
            .mapToObj(k -> new TrainingSet(stacks, k, samples))
            .toList();
    List<PerceptronTrainer> trainers = sets.stream().map(PerceptronTrainer::new).toList();
    scales = sets.stream().map(TrainingSet::scale).toList();
    nets = trainers.stream().map(PerceptronTrainer::net).toList();
    List<float[][]> unpainted = sets.stream().map(TrainingSet::unpaintedInputs).toList();
    if (named.isEmpty()) {
      train(trainers, TrainingSet.Guesses.NONE, AppearanceTuning.STEPS / 3, workers);
    }
    int common = named.orElseGet(() -> Probabilities.commonest(joint(unpainted)));
    List<Integer> all = IntStream.range(0, sets.get(0).unpaintedCount()).boxed().toList();
    train(
        trainers,
        new TrainingSet.Guesses(all, sample -> common, AppearanceTuning.WEIGHT_AS_BACKGROUND),
        AppearanceTuning.STEPS,
        workers);

    float[][] answers = joint(unpainted);
    IntUnaryOperator answer = sample -> Probabilities.likeliest(answers, sample);
    List<Integer> confident =
        all.stream()
            .filter(i -> answers[answer.applyAsInt(i)][i] > AppearanceTuning.CONFIDENT)
            .toList();
    float weight = AppearanceTuning.WEIGHT_AS_ANSWERED * confident.size() / all.size();
    train(
        trainers,
        new TrainingSet.Guesses(confident, answer, weight),
        AppearanceTuning.STEPS,
        workers);
  }

  private static void train(
      List<PerceptronTrainer> trainers, TrainingSet.Guesses guesses, int steps, Workers workers) {
    workers.run(trainers.size(), k -> trainers.get(k).train(guesses, steps, workers));
  }

  /** Each label's probability for some samples, from each perceptron's input layer. */
  private float[][] joint(List<float[][]> inputs) {
    return joint(inputs, Perceptron.hiddenLayer(inputs.get(0)[0].length));
  }

  private float[][] joint(List<float[][]> inputs, float[][] activations) {
    float[][] joint = nets.get(0).probabilities(inputs.get(0), activations);
    for (int k = 1; k < nets.size(); k++) {
      float[][] other = nets.get(k).probabilities(inputs.get(k), activations);
      for (int label = 0; label < labels; label++) {
        takeMean(joint[label], other[label]);
      }
    }
    return Probabilities.normalize(joint);
  }

  /** The floor keeps one classifier's certainty from silencing the other. */
  private static void takeMean(float[] first, float[] second) {
    float floor = Probabilities.FLOOR / 2;
    for (int i = 0; i < first.length; i++) {
      first[i] = (float) Math.sqrt((first[i] + floor) * (second[i] + floor));
    }
  }

  /** Each label's probability in each block. */
  float[][] probabilities(List<FeatureStack> stacks, Workers workers) {
    Grid grid = stacks.get(0).grid();
    float[][] probabilities = new float[labels][grid.size()];
    long rows = (long) grid.height() * grid.depth();
    // Few ranges, since each has rows of its own for every feature.
    int ranges = 4 * workers.threads();
    workers.run(
        ranges,
        k ->
            classifyRows(
                stacks,
                (int) (rows * k / ranges),
                (int) (rows * (k + 1) / ranges),
                probabilities,
                workers));
    return probabilities;
  }

  private void classifyRows(
      List<FeatureStack> stacks, int from, int to, float[][] out, Workers workers) {
    Grid grid = stacks.get(0).grid();
    List<FeatureStack.Reader> readers = stacks.stream().map(FeatureStack::reader).toList();
    List<float[][]> inputs =
        stacks.stream().map(stack -> Matrices.withOnes(stack.count(), grid.width())).toList();
    float[][] activations = Perceptron.hiddenLayer(grid.width());
    for (int row = from; row < to; row++) {
      workers.checkCancelled();
      for (int k = 0; k < stacks.size(); k++) {
        readers.get(k).readRow(row % grid.height(), row / grid.height(), inputs.get(k));
        for (int f = 0; f < stacks.get(k).count(); f++) {
          scales.get(k).applyToFeature(f, inputs.get(k)[f]);
        }
      }
      float[][] probabilities = joint(inputs, activations);
      for (int label = 0; label < labels; label++) {
        System.arraycopy(probabilities[label], 0, out[label], row * grid.width(), grid.width());
      }
    }
  }
}
