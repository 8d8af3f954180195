package org.pottsflow.cli.option;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pottsflow.cost.CostSettings;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Label;
import org.pottsflow.io.export.Export;
import org.pottsflow.io.export.ExportSource;
import org.pottsflow.render.Overlay;
import org.pottsflow.segmentation.measure.Counting;
import org.pottsflow.segmentation.measure.ObjectSettings;
import org.pottsflow.work.Recipe;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** One flag for each {@link Export} beside the labels, and the choices that some of them follow. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
public final class ExportOptions {
  private static final Set<Export> FLAGGED = EnumSet.complementOf(EnumSet.of(Export.LABELS));

  private static final Set<Export> OF_OBJECTS =
      EnumSet.of(
          Export.INSTANCES,
          Export.OBJECTS,
          Export.MEASUREMENTS,
          Export.ROIS,
          Export.GEOJSON,
          Export.COCO);

  /** Help lists these flags after all those that have no order of their own. */
  private static final int LAST = 1;

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--overlay-style",
      order = LAST + 1,
      paramLabel = "STYLE",
      description = "How --overlay draws labels: fill (the default), outlines or mean.")
  private Overlay.@Nullable Style style;

  @Option(
      names = "--overlay-opacity",
      order = LAST + 1,
      paramLabel = "X",
      description = "The opacity of the labels in --overlay, from 0 to 1.")
  private @Nullable Double opacity;

  @Option(
      names = "--cutout-label",
      order = LAST + 1,
      paramLabel = "ID",
      description = "The label for --cutout (default: the one least on the image's border).")
  private @Nullable Integer cutoutId;

  @Option(names = "--split", order = LAST + 1, description = "Part objects that touch.")
  private @Nullable Boolean split;

  @Option(
      names = "--min-size",
      order = LAST + 1,
      paramLabel = "N",
      description = "Drop objects of fewer than N pixels.")
  private @Nullable Integer minSize;

  @Option(
      names = "--fill-holes",
      order = LAST + 1,
      description = "Give an object the background that it encloses.")
  private @Nullable Boolean fillHoles;

  @Option(
      names = "--max-size",
      order = LAST + 1,
      paramLabel = "N",
      description = "Drop objects of more than N pixels.")
  private @Nullable Integer maxSize;

  @Option(
      names = "--exclude-border",
      order = LAST + 1,
      description = "Drop objects that touch the image's border.")
  private @Nullable Boolean excludeBorder;

  @Option(
      names = "--inside",
      order = LAST + 1,
      paramLabel = "ID=PARENT",
      split = ",",
      description =
          "That label lies in another, whose objects then include its pixels and count its objects.")
  private @Nullable Map<Integer, Integer> inside;

  @Option(
      names = "--track",
      order = LAST + 1,
      description =
          "With --frame all, link objects through time. --objects and --instances hold their tracks.")
  private @Nullable Boolean track;

  /** Adds the flags in the form that takes a target. */
  public static final class WithTargets implements IModelTransformer {
    @Override
    public CommandSpec transform(CommandSpec spec) {
      for (Export export : FLAGGED) {
        String label = export.isFolder() ? "FOLDER" : "FILE";
        spec.addOption(flag(export).type(Path.class).paramLabel(label).build());
      }
      return spec;
    }
  }

  /** Adds the flags as switches, for a command that names the targets itself. */
  public static final class AsSwitches implements IModelTransformer {
    @Override
    public CommandSpec transform(CommandSpec spec) {
      FLAGGED.forEach(export -> spec.addOption(flag(export).type(boolean.class).build()));
      return spec;
    }
  }

  /** The exports whose flags were given. */
  public Set<Export> chosen() {
    Set<Export> chosen = EnumSet.copyOf(FLAGGED);
    chosen.removeIf(
        export -> !command.commandLine().getParseResult().hasMatchedOption(name(export)));
    if (!chosen.contains(Export.OVERLAY) && (style != null || opacity != null)) {
      throw new InputException("--overlay-style and --overlay-opacity need --overlay");
    }
    if (!chosen.contains(Export.CUTOUT) && cutoutId != null) {
      throw new InputException("--cutout-label needs --cutout");
    }
    if (Boolean.TRUE.equals(split) && Collections.disjoint(chosen, OF_OBJECTS)) {
      throw new InputException(
          "--split needs --instances, --objects, --measurements, --rois, --geojson or --coco");
    }
    if (Boolean.TRUE.equals(track)
        && !chosen.contains(Export.OBJECTS)
        && !chosen.contains(Export.INSTANCES)) {
      throw new InputException("--track needs --objects or --instances");
    }
    overlay();
    applyTo(ObjectSettings.DEFAULT);
    return chosen;
  }

  /** The targets that the flags of {@link WithTargets} name. */
  public Map<Export, Path> targets() {
    Map<Export, Path> targets = new EnumMap<>(Export.class);
    chosen().forEach(export -> targets.put(export, command.findOption(name(export)).getValue()));
    return targets;
  }

  /** Refuses {@code --track} for a run on one time point. */
  public void requireSeriesForTracks(boolean allFrames) {
    if (Boolean.TRUE.equals(track) && !allFrames) {
      throw new InputException("--track needs --frame all");
    }
  }

  /** Refuses what the flags cannot do for a recipe. */
  public void requireEffectOn(Recipe recipe) {
    Map<Integer, Integer> pairs = requireNonNullElse(inside, Map.of());
    for (int named : Stream.concat(pairs.keySet().stream(), pairs.values().stream()).toList()) {
      if (Label.slotOf(named, recipe.labels()) == 0 || named == recipe.background()) {
        throw new InputException(
            "--inside names label "
                + named
                + (named == recipe.background()
                    ? ", but the background has no objects"
                    : ", but the ids are " + recipe.labels().stream().map(Label::id).toList()));
      }
    }
    int most = recipe.objects().counting().maxSize();
    if (most > 0 && most < recipe.objects().minSize()) {
      throw new InputException("--max-size is below --min-size, so no object would be left");
    }
    Integer id = cutoutId;
    if (id != null && recipe.labels().stream().noneMatch(label -> label.id() == id)) {
      throw new InputException("--cutout-label is " + id + ", but there is no such label");
    }

    if (Boolean.TRUE.equals(fillHoles) && recipe.background() == CostSettings.NO_BACKGROUND) {
      throw new InputException("--fill-holes needs --background, as holes are enclosed background");
    }
  }

  public ExportSource applyTo(ExportSource source) {
    return source.withOverlay(overlay()).withCutoutId(requireNonNullElse(cutoutId, 0));
  }

  public Recipe applyTo(Recipe recipe) {
    return recipe.withObjects(applyTo(recipe.objects()));
  }

  private ObjectSettings applyTo(ObjectSettings base) {
    Counting counting = base.counting();
    return Converters.checked(
        () ->
            base.withFillHoles(requireNonNullElse(fillHoles, base.fillHoles()))
                .withSplit(requireNonNullElse(split, base.split()))
                .withMinSize(requireNonNullElse(minSize, base.minSize()))
                .withCounting(
                    new Counting(
                        requireNonNullElse(inside, counting.inside()),
                        requireNonNullElse(maxSize, counting.maxSize()),
                        requireNonNullElse(excludeBorder, counting.excludeBorder()),
                        requireNonNullElse(track, counting.track()))));
  }

  private Overlay overlay() {
    Overlay usual = style == null ? Overlay.DEFAULT : Overlay.of(style);
    return Converters.checked(
        () -> new Overlay(usual.style(), requireNonNullElse(opacity, usual.opacity()), Set.of()));
  }

  private static String name(Export export) {
    return "--" + export.key();
  }

  private static OptionSpec.Builder flag(Export export) {
    return OptionSpec.builder(name(export))
        .order(LAST)
        .description("Also write " + export.description() + ".");
  }
}
