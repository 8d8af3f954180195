package org.pottsflow.run;

import java.util.function.Consumer;
import org.pottsflow.io.image.ImageSource;
import org.pottsflow.notice.Notice;
import org.pottsflow.segmentation.Job;
import org.pottsflow.tiled.TileModel;
import org.pottsflow.tiled.TiledRun;
import org.pottsflow.work.ExampleCache;
import org.pottsflow.work.Recipe;

/** One recipe as the example for any number of images, each of which is solved anew. */
public record SharedRecipe(Recipe recipe, ExampleCache examples) implements RecipeSource {
  public SharedRecipe {
    recipe = recipe.withoutResults();
  }

  public SharedRecipe(Recipe recipe) {
    this(recipe, new ExampleCache());
  }

  @Override
  public Recipe recipeFor(ImageSource image, boolean allFrames, Consumer<Notice> warn) {
    return recipe;
  }

  @Override
  public TileModel tilesFor(TiledRun run, Consumer<Notice> warn) {
    return TileModel.of(recipe, run.image(), examples);
  }

  /** Work on regions of an image was judged as tiles give it. */
  @Override
  public boolean needsTiles(ImageSource image) {
    return TileModel.hasRegions(recipe, image);
  }

  /** A still image that is itself the only painted one is labelled as the others are. */
  @Override
  public Job jobOn(ImageSource image, Recipe given, boolean allFrames) {
    Job job = given.jobOn(image, examples);
    return allFrames || !job.source().learnsFromExamples()
        ? job
        : job.withSource(job.source().forOtherImages(job.examples()));
  }

  @Override
  public boolean sharesModel() {
    return !recipe.pages().all().isEmpty() || !recipe.files().isEmpty();
  }
}
