package org.pottsflow.io.seeds;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.pottsflow.image.Argb;
import org.pottsflow.image.ColorIds;
import org.pottsflow.image.ImportedSeeds;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelKey;
import org.pottsflow.image.LabelMap;

/**
 * Gives each brush colour, and each name of a class, one id in all the seeds of a folder or a time
 * series. By itself, a file that lacks one of them may number the rest differently.
 */
public final class FolderIds {
  private final Supplier<Stream<ImportedSeeds>> folder;
  private final Map<LabelKey, List<Label>> known = new EnumMap<>(LabelKey.class);

  /** The folder's seeds are read only once a file needs them. */
  public FolderIds(Supplier<Stream<ImportedSeeds>> folder) {
    this.folder = folder;
  }

  public ImportedSeeds renumber(ImportedSeeds seeds) {
    if (seeds.key() == LabelKey.VALUE) {
      return seeds;
    }
    List<Label> all = known.computeIfAbsent(seeds.key(), this::survey);
    LabelMap map = seeds.map();
    List<Label> bySlot =
        map.labels().stream().map(label -> counterpart(label, all, seeds.key())).toList();
    List<Label> labels =
        bySlot.stream().distinct().sorted(Comparator.comparing(Label::id)).toList();
    byte[] slots = map.slots().clone();
    for (int i = map.nextLabelled(0, slots.length);
        i < slots.length;
        i = map.nextLabelled(i + 1, slots.length)) {
      slots[i] = (byte) (labels.indexOf(bySlot.get(slots[i] - 1)) + 1);
    }
    return new ImportedSeeds(new LabelMap(map.grid(), labels, slots), seeds.key());
  }

  private List<Label> survey(LabelKey key) {
    List<Label> found =
        folder
            .get()
            .filter(seeds -> seeds.key() == key)
            .flatMap(seeds -> seeds.map().labels().stream())
            .toList();
    if (key == LabelKey.COLOR) {
      // A soft brush's colour is found a little differently in each file.
      List<Integer> colors = new ArrayList<>();
      for (Label label : found) {
        if (colors.stream().noneMatch(rgb -> ColorIds.isOneColor(rgb, label.rgb()))) {
          colors.add(label.rgb());
        }
      }
      return ColorIds.labels(colors);
    }
    SortedMap<String, Label> byName = new TreeMap<>();
    found.forEach(label -> byName.putIfAbsent(label.name(), label));
    List<Label> labels = new ArrayList<>();
    for (Label label : byName.values()) {
      Label plain = Label.of(labels.size() + 1).withName(label.name());
      labels.add(label.rgb() == Label.of(label.id()).rgb() ? plain : plain.withRgb(label.rgb()));
    }
    return labels;
  }

  private static Label counterpart(Label label, List<Label> all, LabelKey key) {
    return all.stream()
        .filter(other -> key == LabelKey.COLOR || other.name().equals(label.name()))
        .min(Comparator.comparingDouble(other -> Argb.distance(other.rgb(), label.rgb())))
        .orElseThrow(() -> new InputException("its seeds changed while the batch ran"));
  }
}
