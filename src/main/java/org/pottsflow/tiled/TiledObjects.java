package org.pottsflow.tiled;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import org.pottsflow.cost.CostSettings;
import org.pottsflow.image.Box;
import org.pottsflow.image.Image;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.io.ScratchFile;
import org.pottsflow.io.export.Export;
import org.pottsflow.io.export.TiledExports;
import org.pottsflow.io.image.ImageSource;
import org.pottsflow.mark.Mask;
import org.pottsflow.segmentation.measure.Counting;
import org.pottsflow.segmentation.measure.ObjectMap;
import org.pottsflow.segmentation.measure.ObjectSettings;
import org.pottsflow.segmentation.measure.Sieve;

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

  void write(ObjectSettings settings, Image sample, TiledExports exports) {
    if (settings.fillHoles() && backgroundSlot() != 0) {
      fillHoles();
      if (settings.fillsTwice()) {
        dropSpecks(link(TileProgress.Stage.FILLING, this::regions), settings.minSize());
        fillHoles();
      }
    }
    boolean measured = exports.wants(Export.OBJECTS) || exports.wants(Export.MEASUREMENTS);
    if (!measured
        && !exports.wants(Export.INSTANCES)
        && settings.minSize() <= 1
        && !settings.counting().dropsAny()) {
      progress.forEach(
          TileProgress.Stage.WRITING,
          plan.tiles(),
          tile -> exports.addLabels(tile, labelsIn(tile), costs.background()));
      return;
    }
    Pieces pieces = objects(settings);
    int[] numberOfPiece = number(pieces, settings.counting());
    int count = Arrays.stream(numberOfPiece).max().orElseThrow();
    TiledTables tables =
        new TiledTables(plan.grid(), sample, labels, pieces, numberOfPiece, exports);
    byte background = backgroundSlot();
    progress.forEach(
        TileProgress.Stage.WRITING,
        plan.tiles(),
        tile -> {
          int[] numbers = pieces.store.read(tile);
          byte[] kept = labelsIn(tile).slots();
          for (int i = 0; i < kept.length; i++) {
            kept[i] = numbers[i] != 0 && numberOfPiece[numbers[i]] == 0 ? background : kept[i];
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
            link(
                TileProgress.Stage.FILLING,
                tile -> regions(tile.grown(1, 1, plan.grid()), CostSettings.NO_BACKGROUND)),
            backgroundSlot());
    progress.forEach(TileProgress.Stage.FILLING, plan.tiles(), holes::look);
    progress.forEach(TileProgress.Stage.FILLING, plan.tiles(), holes::fill);
  }

  /** The objects in a window around a tile. */
  private record Seen(Box window, ObjectMap objects) {}

  private Seen regions(Box tile) {
    return regions(tile.grown(1, 1, plan.grid()), costs.background());
  }

  private Seen regions(Box window, int background) {
    return new Seen(window, ObjectMap.of(labelsIn(window), background));
  }

  private Seen split(Box tile) {
    Box window = plan.window(tile);
    return new Seen(
        window,
        regions(window, costs.background())
            .objects
            .refined(
                ObjectSettings.DEFAULT.withSplit(true),
                file.read(window).withChannels(costs.channels())));
  }

  private Pieces objects(ObjectSettings settings) {
    Pieces pieces =
        link(TileProgress.Stage.LINKING, settings.split() ? this::split : this::regions);
    if (settings.minSize() <= 1) {
      return pieces;
    }
    ChunkStore parts = dropSpecks(pieces, settings.minSize());
    return link(
        TileProgress.Stage.LINKING,
        tile -> {
          Seen plain = regions(tile);
          return settings.split()
              ? new Seen(
                  plain.window,
                  ObjectMap.of(
                      plain.objects.labels(), costs.background(), parts.read(plain.window)))
              : plain;
        });
  }

  private Pieces link(TileProgress.Stage stage, Function<Box, Seen> look) {
    Pieces pieces = new Pieces(newStore(), plan.grid());
    progress.forEach(
        stage,
        plan.tiles(),
        tile -> {
          Seen seen = look.apply(tile);
          pieces.add(tile, seen.window, seen.objects);
        });
    return pieces;
  }

  /** Takes small objects out of the slots, and returns each voxel's object. */
  private ChunkStore dropSpecks(Pieces pieces, int minSize) {
    ChunkStore before = slots.snapshot();
    Function<Box, Specks> specksIn = window -> specksIn(window, before, pieces, minSize);
    // Specks that touch share their fate, however many tiles they cross.
    BitSet exposed = new BitSet();
    Pieces groups =
        link(
            TileProgress.Stage.LINKING,
            tile -> specksIn.apply(tile.grown(1, 1, plan.grid())).groups());
    progress.forEach(
        TileProgress.Stage.LINKING,
        plan.tiles(),
        tile -> {
          Specks specks = specksIn.apply(tile.grown(1, 1, plan.grid()));
          int[] group = groups.store.read(tile);
          new Mask(specks.window, Sieve.exposed(specks.objects, specks.voxels))
              .within(tile).bits().stream().forEach(i -> exposed.set(groups.last(group[i])));
        });
    ChunkStore parts = newStore();
    progress.forEach(
        TileProgress.Stage.LINKING,
        plan.tiles(),
        tile -> {
          Box window = plan.window(tile);
          Specks specks = specksIn.apply(window);
          int[] group = groups.store.read(window);
          BitSet enclosed = new BitSet();
          specks.voxels.stream()
              .filter(i -> !exposed.get(groups.last(group[i])))
              .forEach(enclosed::set);
          ObjectMap kept = Sieve.without(specks.objects, specks.voxels, enclosed);
          slots.write(tile, window.copy(kept.labels().slots(), tile, new byte[tile.size()]));
          parts.write(tile, window.copy(kept.parts(), tile, new int[tile.size()]));
        });
    return parts;
  }

  /** The objects in a window, and the voxels of those that are too small. */
  private record Specks(Box window, ObjectMap objects, BitSet voxels) {
    Seen groups() {
      byte[] marked = new byte[window.size()];
      voxels.stream().forEach(i -> marked[i] = 1);
      return new Seen(
          window,
          ObjectMap.of(
              new LabelMap(objects.labels().grid(), Label.numbered(1), marked),
              CostSettings.NO_BACKGROUND));
    }
  }

  private Specks specksIn(Box window, ChunkStore from, Pieces pieces, int minSize) {
    int[] objects = pieces.store.read(window);
    BitSet specks = new BitSet();
    for (int i = 0; i < objects.length; i++) {
      specks.set(i, objects[i] != 0 && pieces.voxelsOfObject(objects[i]) < minSize);
      objects[i] = pieces.last(objects[i]);
    }
    return new Specks(
        window,
        ObjectMap.of(from.read(window, plan.grid().spacing(), labels), costs.background(), objects),
        specks);
  }

  private ChunkStore newStore() {
    return new ChunkStore(scratch, plan.grid(), plan.chunk());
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

  private LabelMap labelsIn(Box box) {
    return slots.read(box, plan.grid().spacing(), labels);
  }

  private byte backgroundSlot() {
    return (byte) Label.slotOf(costs.background(), labels);
  }
}
