package org.pottsflow.tiled;

import java.util.Arrays;
import java.util.List;
import org.pottsflow.cost.CostSettings;
import org.pottsflow.image.Box;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.io.ScratchFile;
import org.pottsflow.io.export.Export;
import org.pottsflow.io.export.TiledExports;
import org.pottsflow.io.image.ImageSource;
import org.pottsflow.segmentation.measure.ObjectMap;
import org.pottsflow.segmentation.measure.ObjectSettings;

/**
 * Turns the solved labels of all tiles into objects, as {@link ObjectMap#refined} does, and writes
 * the exports.
 */
record TiledObjects(
    ImageSource file,
    ScratchFile scratch,
    TilePlan plan,
    ChunkStore slots,
    List<Label> labels,
    CostSettings costs,
    TileProgress progress) {
  /** The memory of finding a window's objects, for each voxel. */
  static double bytesPerVoxel(ObjectSettings settings) {
    return settings.split() ? 72 : 24;
  }

  void write(ObjectSettings settings, int channels, TiledExports exports) {
    if (settings.fillHoles() && backgroundSlot() != 0) {
      fillHoles();
    }
    boolean measured = exports.wants(Export.OBJECTS) || exports.wants(Export.MEASUREMENTS);
    if (!measured && !exports.wants(Export.INSTANCES) && settings.minSize() <= 1) {
      progress.forEach(
          TileProgress.Stage.WRITING,
          plan.tiles(),
          tile -> exports.addLabels(tile, labelsIn(tile), costs.background()));
      return;
    }
    Pieces pieces = link(TileProgress.Stage.LINKING, costs.background(), settings.split());
    int[] numberOfPiece = number(pieces, settings.minSize());
    int count = Arrays.stream(numberOfPiece).max().orElseThrow();
    TiledTables tables =
        new TiledTables(plan.grid(), channels, labels, pieces, numberOfPiece, exports);
    byte background = backgroundSlot();
    progress.forEach(
        TileProgress.Stage.WRITING,
        plan.tiles(),
        tile -> {
          int[] numbers = pieces.store.read(tile);
          byte[] kept = new byte[numbers.length];
          for (int i = 0; i < kept.length; i++) {
            kept[i] = numberOfPiece[numbers[i]] == 0 ? background : pieces.slot(numbers[i]);
            numbers[i] = numberOfPiece[numbers[i]];
          }
          exports.addLabels(
              tile,
              new LabelMap(tile.grid(plan.grid().spacing()), labels, kept),
              costs.background());
          exports.addInstances(tile, numbers, count);
          if (measured) {
            tables.add(tile, file.read(tile), kept, numbers);
          }
        });
    tables.finish();
  }

  private void fillHoles() {
    TiledHoles holes =
        new TiledHoles(
            plan,
            slots,
            link(TileProgress.Stage.FILLING, CostSettings.NO_BACKGROUND, false),
            backgroundSlot());
    progress.forEach(TileProgress.Stage.FILLING, plan.tiles(), holes::look);
    progress.forEach(TileProgress.Stage.FILLING, plan.tiles(), holes::fill);
  }

  private Pieces link(TileProgress.Stage stage, int background, boolean split) {
    Pieces pieces = new Pieces(new ChunkStore(scratch, plan.grid(), plan.chunk()));
    progress.forEach(
        stage,
        plan.tiles(),
        tile -> {
          Box window = split ? plan.window(tile) : tile.grown(1, 1, plan.grid());
          ObjectMap objects = ObjectMap.of(labelsIn(window), background);
          pieces.add(
              tile,
              window,
              split
                  ? objects.refined(
                      ObjectSettings.DEFAULT.withSplit(true),
                      file.read(window).withChannels(costs.channels()))
                  : objects);
        });
    return pieces;
  }

  /**
   * Each piece's object, numbered from 1 in the order of the last pieces, or 0 where that is too
   * small.
   */
  private static int[] number(Pieces pieces, int minSize) {
    int[] numbers = new int[pieces.count() + 1];
    for (int piece = 1, count = 0; piece < numbers.length; piece++) {
      if (pieces.last(piece) == piece && pieces.voxelsOfObject(piece) >= minSize) {
        numbers[piece] = ++count;
      }
    }
    Arrays.setAll(numbers, piece -> numbers[pieces.last(piece)]);
    return numbers;
  }

  private LabelMap labelsIn(Box box) {
    return slots.read(box, plan.grid().spacing(), labels);
  }

  private byte backgroundSlot() {
    return (byte) Label.slotOf(costs.background(), labels);
  }
}
