package org.pottsflow.plugin;

import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import java.util.function.IntSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pottsflow.cost.CostSettings;
import org.pottsflow.cost.seeds.SeedModel;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Label;
import org.pottsflow.io.image.decode.ReadErrors;
import org.pottsflow.segmentation.CostSources;
import org.pottsflow.segmentation.Settings;
import org.pottsflow.segmentation.measure.ObjectSettings;
import org.pottsflow.work.Recipe;

/**
 * The choices in the command's dialog. The first word of each caption is its key in a macro, and so
 * never changes.
 *
 * @param background a label's id, or 0 for none
 */
record PluginOptions(
    SeedModel model,
    double mu,
    int background,
    ObjectSettings objects,
    boolean allFrames,
    boolean addRois,
    boolean measure) {
  private static final String NONE = "none";
  private static final int MOST_LISTED = 8;

  static final PluginOptions DEFAULT =
      new PluginOptions(
          CostSources.DEFAULT,
          CostSettings.DEFAULT.mu(),
          CostSettings.NO_BACKGROUND,
          ObjectSettings.DEFAULT,
          false,
          false,
          false);

  Recipe applyTo(Recipe recipe) {
    return recipe
        .withSource(model)
        .withSettings(
            Settings.DEFAULT.withCosts(CostSettings.DEFAULT.withMu(mu).withBackground(background)))
        .withObjects(objects);
  }

  /** Shows the dialog with these choices, or reads a macro's. It is empty if the user cancels. */
  Optional<PluginOptions> ask(List<Label> labels, boolean series) {
    Form form = Form.open(RoiPlugin.TITLE);
    form.message(describe(labels));
    List<String> models = CostSources.MODELS.stream().map(SeedModel::name).toList();
    IntSupplier chosen = form.choice("Model", models, models.indexOf(model.name()));
    form.message(
        CostSources.MODELS.stream()
            .map(one -> one.name() + ": " + one.explanation())
            .collect(Collectors.joining("\n")));
    DoubleSupplier smoothness = form.number("Mu (smoothness)", mu, "");
    IntSupplier slot =
        form.choice(
            "Background",
            Stream.concat(Stream.of(NONE), labels.stream().map(label -> choiceFor(label, labels)))
                .toList(),
            Label.slotOf(Label.namedBackground(labels), labels));
    BooleanSupplier all = series ? form.checkbox("All time points", allFrames) : () -> false;
    BooleanSupplier add = form.checkbox("Add objects to the ROI Manager", addRois);
    BooleanSupplier table = form.checkbox("Measure objects in the Results table", measure);
    BooleanSupplier split = form.checkbox("Split touching objects", objects.split());
    DoubleSupplier least = form.number("Min_size of an object", objects.minSize(), "pixels");
    if (!form.ask()) {
      return Optional.empty();
    }
    if (!Double.isFinite(smoothness.getAsDouble() + least.getAsDouble())) {
      throw new InputException("mu and min_size must be numbers");
    }
    return Optional.of(
        new PluginOptions(
            CostSources.MODELS.get(chosen.getAsInt()),
            smoothness.getAsDouble(),
            slot.getAsInt() == 0
                ? CostSettings.NO_BACKGROUND
                : labels.get(slot.getAsInt() - 1).id(),
            new ObjectSettings(false, split.getAsBoolean(), (int) Math.ceil(least.getAsDouble())),
            all.getAsBoolean(),
            add.getAsBoolean(),
            table.getAsBoolean()));
  }

  /** A label's name where that is its own and can stand in a macro's text, and else its id. */
  private static String choiceFor(Label label, List<Label> all) {
    boolean usable =
        label.name().matches("\\p{L}[\\p{L}\\p{N} _.-]*")
            && !label.name().equals(NONE)
            && !label.name().equals(Label.of(label.id()).name())
            && all.stream().filter(other -> other.name().equals(label.name())).count() == 1;
    return usable ? label.name() : String.valueOf(label.id());
  }

  private static String describe(List<Label> labels) {
    return labels.stream()
        .limit(MOST_LISTED)
        .map(label -> "    " + label.id() + ": " + ReadErrors.oneLine(label.name()))
        .collect(
            Collectors.joining(
                "\n",
                "The ROIs form " + labels.size() + " labels, by their group, name or colour:\n",
                labels.size() > MOST_LISTED ? "\n    …" : ""));
  }
}
