package org.pottsflow.run;

import java.util.function.Consumer;
import org.pottsflow.io.image.ImageSource;
import org.pottsflow.notice.Notice;
import org.pottsflow.segmentation.Job;
import org.pottsflow.tiled.TileModel;
import org.pottsflow.tiled.TiledRun;
import org.pottsflow.work.ExampleCache;
import org.pottsflow.work.Recipe;

/**
 * Gives each image its recipe. An image's own seeds or costs are read in one way for a run in
 * memory, and in another for one by tiles.
 */
public interface RecipeSource {
  /**
   * The recipe for an image's chosen time point, or for all. A result that it stores is written.
   */
  Recipe recipeFor(ImageSource image, boolean allFrames, Consumer<Notice> warn);

  /** Throws {@link NotTileable} if there is no such model. */
  TileModel tilesFor(TiledRun run, Consumer<Notice> warn);

  /** Whether an image is segmented by tiles even where it would fit in memory. */
  default boolean needsTiles(ImageSource image) {
    return false;
  }

  /** The job for one of its recipes. */
  default Job jobOn(ImageSource image, Recipe recipe, boolean allFrames) {
    return recipe.jobOn(image, examples());
  }

  /** What has been learnt from the recipes' strokes. */
  ExampleCache examples();

  /** Whether several images are segmented by what is learnt from the same strokes. */
  default boolean sharesModel() {
    return false;
  }
}
