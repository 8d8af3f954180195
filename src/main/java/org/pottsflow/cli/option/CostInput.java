package org.pottsflow.cli.option;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.pottsflow.cost.CostSource;
import org.pottsflow.image.Image;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.io.image.ImageFiles;
import org.pottsflow.io.seeds.SeedFiles;
import org.pottsflow.segmentation.Job;
import org.pottsflow.segmentation.Settings;

/** Where an image's labels and costs come from, before anything is read. */
public sealed interface CostInput {
  /** Reads the image and what goes with it, refusing a job too large before any decoding. */
  Job load(ImageFile image, Settings settings);

  record Seeds(Path file) implements CostInput {
    @Override
    public Job load(ImageFile image, Settings settings) {
      LabelMap seeds = SeedFiles.read(file, image.requireRoomFor(2));
      long painted = IntStream.of(seeds.counts()).filter(count -> count > 0).count();
      if (painted < 2) {
        throw new InputException(file + ": seeds need at least two labels, but have " + painted);
      }
      return new Job(image.read(seeds.labels().size()), seeds, new CostSource.Strokes(), settings);
    }
  }

  record Stack(Path file, boolean probabilities) implements CostInput {
    @Override
    public Job load(ImageFile image, Settings settings) {
      Image planes = ImageFiles.readPlanes(file, image.requireRoomFor(2));
      int count = planes.channelCount();
      if (count < 2 || count > Label.MAX_COUNT) {
        throw new InputException(
            file + ": costs need 2 to " + Label.MAX_COUNT + " planes, but have " + count);
      }
      return new Shared(Label.numbered(count), new CostSource.Stack(planes, probabilities))
          .load(image, settings);
    }
  }

  /** Colours, clusters or an example: a model that needs no file for each image. */
  record Shared(List<Label> labels, CostSource source) implements CostInput {
    @Override
    public Job load(ImageFile image, Settings settings) {
      Image pixels = image.read(labels.size());
      return new Job(pixels, LabelMap.empty(pixels.grid(), labels), source, settings);
    }
  }
}
