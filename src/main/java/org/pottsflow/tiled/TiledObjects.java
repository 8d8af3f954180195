package org.pottsflow.tiled;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.pottsflow.cost.CostSettings;
import org.pottsflow.image.Box;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.LabelMap;
import org.pottsflow.io.export.Export;
import org.pottsflow.io.export.TiledExports;
import org.pottsflow.io.image.ImageSource;
import org.pottsflow.segmentation.measure.Counting;
import org.pottsflow.segmentation.measure.ObjectMap;
import org.pottsflow.segmentation.measure.ObjectSettings;

/**
 * Turns the solved labels of all tiles into objects, by the steps of an {@link ObjectShaper}, and
 * writes the exports.
 */
record TiledObjects(ImageSource file, TiledLabels labels, TileModel model) {
  /** The memory of finding a window's objects, for each voxel. */
  static double bytesPerVoxel(ObjectSettings settings) {
    return settings.split() ? 72 : 24;
  }

  void write(Image sample, TiledExports exports) {
    ObjectSettings settings = model.recipe().objects();
    if (settings.fillHoles() && labels.backgroundSlot() != 0) {
      fillHoles();
      if (settings.fillsTwice()) {
        new TiledSpecks(
                labels, labels.link(TileProgress.Stage.FILLING, this::regions), settings.minSize())
            .drop();
        fillHoles();
      }
    }
    boolean measured = exports.wants(Export.OBJECTS) || exports.wants(Export.MEASUREMENTS);
    if (measured
        || exports.wants(Export.INSTANCES)
        || exports.wantsOutlines()
        || settings.minSize() > 1
        || settings.counting().dropsAny()
        || !model.touchUps().isEmpty()) {
      writeObjects(touchedUp(objects(settings), settings.split()), measured, sample, exports);
    } else {
      labels.forEachTile(
          TileProgress.Stage.WRITING,
          tile -> exports.addLabels(tile, labels.in(tile), labels.background()));
    }
  }

  private void writeObjects(Pieces pieces, boolean measured, Image sample, TiledExports exports) {
    Grid grid = labels.plan().grid();
    int[] numberOfPiece = number(pieces, model.recipe().objects().counting());
    int count = Arrays.stream(numberOfPiece).max().orElseThrow();
    TiledTables tables =
        new TiledTables(grid, sample, labels.labels(), pieces, numberOfPiece, exports);
    TiledOutlines outlines =
        exports.wantsOutlines()
            ? new TiledOutlines(
                inSlices(pieces, numberOfPiece), labels.labels(), grid, exports::addOutline)
            : null;
    labels.forEachTile(
        TileProgress.Stage.WRITING,
        tile -> {
          int[] numbers = pieces.store.read(tile);
          LabelMap kept = counted(tile, numbers, numberOfPiece);
          exports.addLabels(tile, kept, labels.background());
          exports.addInstances(tile, numbers, count);
          if (measured) {
            tables.add(tile, file.read(tile), kept.slots(), numbers);
          }
          if (outlines != null) {
            outlines.add(tile, numbers);
          }
        });
    tables.finish();
  }

  /**
   * A box's labels without the objects that do not count. Its {@code pieces} become their objects'
   * numbers.
   */
  private LabelMap counted(Box box, int[] pieces, int[] numberOfPiece) {
    LabelMap kept = labels.in(box);
    byte[] slots = kept.slots();
    byte background = labels.backgroundSlot();
    for (int i = 0; i < slots.length; i++) {
      slots[i] = pieces[i] != 0 && numberOfPiece[pieces[i]] == 0 ? background : slots[i];
      pieces[i] = numberOfPiece[pieces[i]];
    }
    return kept;
  }

  /** The counted objects, cut into the pieces that they have in one slice. */
  private Pieces inSlices(Pieces pieces, int[] numberOfPiece) {
    return labels.link(
        TileProgress.Stage.LINKING,
        tile -> {
          Box window = labels.around(tile);
          int[] parts = pieces.store.read(window);
          LabelMap kept = counted(window, parts, numberOfPiece);
          int sliceSize = window.width() * window.height();
          Arrays.setAll(parts, i -> 2 * parts[i] + i / sliceSize % 2);
          return new TiledLabels.Seen(window, ObjectMap.of(kept, labels.background(), parts));
        });
  }

  private void fillHoles() {
    Pieces regions =
        labels.link(
            TileProgress.Stage.FILLING,
            tile ->
                new TiledLabels.Seen(
                    labels.around(tile),
                    ObjectMap.of(labels.in(labels.around(tile)), CostSettings.NO_BACKGROUND)));
    TiledHoles holes =
        new TiledHoles(labels.plan(), labels.slots(), regions, labels.backgroundSlot());
    labels.forEachTile(TileProgress.Stage.FILLING, holes::look);
    labels.forEachTile(TileProgress.Stage.FILLING, holes::fill);
  }

  private TiledLabels.Seen regions(Box tile) {
    return labels.regions(labels.around(tile));
  }

  private TiledLabels.Seen split(Box tile) {
    Box window = labels.plan().window(tile);
    return new TiledLabels.Seen(
        window,
        labels
            .regions(window)
            .objects()
            .refined(ObjectSettings.DEFAULT.withSplit(true), segmented(window)));
  }

  private Image segmented(Box window) {
    return file.read(window).withChannels(model.recipe().settings().costs().channels());
  }

  private Pieces objects(ObjectSettings settings) {
    Pieces pieces =
        labels.link(TileProgress.Stage.LINKING, settings.split() ? this::split : this::regions);
    if (settings.minSize() <= 1) {
      return pieces;
    }
    ChunkStore parts = new TiledSpecks(labels, pieces, settings.minSize()).drop();
    return labels.link(
        TileProgress.Stage.LINKING,
        tile -> {
          Box window = labels.around(tile);
          return settings.split()
              ? new TiledLabels.Seen(
                  window, ObjectMap.of(labels.in(window), labels.background(), parts.read(window)))
              : regions(tile);
        });
  }

  /** Decides any strokes, each against the result before all of them, and lays the patches. */
  private Pieces touchedUp(Pieces pieces, boolean split) {
    if (model.touchUps().isEmpty()) {
      return pieces;
    }
    TiledLabels before = labels.snapshot();
    Function<Box, ObjectMap> below =
        window -> (split ? before.parted(window, pieces) : before.regions(window)).objects();
    List<TileTouchUps.Placed> patches = new ArrayList<>(model.touchUps().patches());
    labels.forEachTile(
        TileProgress.Stage.LINKING,
        tile -> {
          Box window = labels.plan().window(tile);
          model
              .touchUps()
              .decide(tile, window, () -> segmented(window), () -> below.apply(window))
              .forEach(patch -> patches.add(new TileTouchUps.Placed(patch, window)));
        });
    TileTouchUps all = new TileTouchUps(patches, null);
    return labels.link(
        TileProgress.Stage.LINKING,
        tile -> {
          Box window = labels.plan().window(tile);
          return labels.keep(
              tile, new TiledLabels.Seen(window, all.over(below.apply(window), window)));
        });
  }

  /**
   * Each piece's object, numbered from 1 in the order of the last pieces, or 0 where that does not
   * count.
   */
  private static int[] number(Pieces pieces, Counting counting) {
    int[] numbers = new int[pieces.count() + 1];
    for (int piece = 1, count = 0; piece < numbers.length; piece++) {
      if (pieces.last(piece) == piece
          && !counting.drops(pieces.voxelsOfObject(piece), pieces.touchesBorder(piece))) {
        numbers[piece] = ++count;
      }
    }
    Arrays.setAll(numbers, piece -> numbers[pieces.last(piece)]);
    return numbers;
  }
}
