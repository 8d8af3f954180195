package org.pottsflow.cli.option;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.pottsflow.image.Refusal;
import org.pottsflow.io.image.ImageFiles;
import org.pottsflow.io.image.ImageSource;
import org.pottsflow.io.seeds.ImportedResult;
import org.pottsflow.io.seeds.ResultFile;
import org.pottsflow.io.seeds.SeedRequest;
import org.pottsflow.io.seeds.SparseSeeds;
import org.pottsflow.notice.Notice;
import org.pottsflow.run.RecipeSource;
import org.pottsflow.segmentation.Job;
import org.pottsflow.tiled.TileModel;
import org.pottsflow.tiled.TiledRun;
import org.pottsflow.work.ExampleCache;
import org.pottsflow.work.Finishing;
import org.pottsflow.work.Recipe;
import picocli.CommandLine.Option;

/** The flag for touch-up strokes, which go with any source. */
public final class TouchUpOptions {
  @Option(
      names = "--touch-ups",
      paramLabel = "FILE",
      description =
          "Correct the result by these strokes, each only where it lies. 0 is no stroke, and the id of --background removes.")
  private @Nullable Path path;

  /** The file or folder that the flag names. */
  public Optional<Path> path() {
    return Optional.ofNullable(path);
  }

  /** The recipes with the strokes of the file that {@code files} gives for each image. */
  public RecipeSource addTo(RecipeSource recipes, Function<ImageSource, Optional<Path>> files) {
    return path == null ? recipes : new WithStrokes(recipes, files);
  }

  private record WithStrokes(RecipeSource below, Function<ImageSource, Optional<Path>> files)
      implements RecipeSource {
    @Override
    public boolean sharesModel() {
      return below.sharesModel();
    }

    @Override
    public Recipe recipeFor(ImageSource image, boolean allFrames, Consumer<Notice> warn) {
      Recipe recipe = below.recipeFor(image, allFrames, warn);
      Path file = fileOf(image, warn).orElse(null);
      if (file == null) {
        return recipe;
      }
      for (Map.Entry<Integer, ImportedResult> frame :
          new ResultFile(file).read(image, allFrames, false, warn).entrySet()) {
        Recipe before = recipe;
        recipe =
            Refusal.naming(
                file,
                () ->
                    Finishing.withStrokes(
                        before,
                        image.atFrame(frame.getKey()),
                        frame.getValue().toMap(),
                        warning -> warn.accept(warning.about(file))));
      }
      return recipe;
    }

    @Override
    public TileModel tilesFor(TiledRun run, Consumer<Notice> warn) {
      TileModel model = below.tilesFor(run, warn);
      Path file = fileOf(run.image(), warn).orElse(null);
      if (file == null) {
        return model;
      }
      SeedRequest request =
          new SeedRequest(
              run.image().target(), null, ImageFiles.isImage(file) ? Set.of(0) : Set.of(), warn);
      return Refusal.naming(
          file, () -> model.withStrokes(SparseSeeds.read(file, request, UnaryOperator.identity())));
    }

    @Override
    public boolean needsTiles(ImageSource image) {
      return below.needsTiles(image);
    }

    private Optional<Path> fileOf(ImageSource image, Consumer<Notice> warn) {
      Optional<Path> file = files.apply(image);
      if (file.isEmpty()) {
        warn.accept(Notice.of("it has no file of touch-ups, and gets none").about(image.name()));
      }
      return file;
    }

    @Override
    public Job jobOn(ImageSource image, Recipe recipe, boolean allFrames) {
      return below.jobOn(image, recipe, allFrames);
    }

    @Override
    public ExampleCache examples() {
      return below.examples();
    }
  }
}
