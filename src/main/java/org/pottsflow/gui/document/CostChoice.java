package org.pottsflow.gui.document;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pottsflow.cost.CostSource;
import org.pottsflow.io.project.ImageLink;

/**
 * Which source gives the costs. It remembers the colours and the file while another one is in use.
 *
 * @param colors the picked 0xRRGGBB colours, by label id
 */
public record CostChoice(Kind kind, Map<Integer, Integer> colors, @Nullable CostFile file) {
  static final CostChoice STROKES = new CostChoice(Kind.STROKES, Map.of(), null);

  /** The kinds of {@link CostSource} that the window tells apart. */
  public enum Kind {
    STROKES,
    COLORS,
    CLUSTERS,
    FILE
  }

  public CostChoice {
    colors = Map.copyOf(colors);
    if (kind == Kind.FILE && file == null) {
      throw new IllegalArgumentException("costs from a file need that file");
    }
  }

  /** The choice that gives {@code source}, which comes from {@code link} if there is one. */
  public static CostChoice of(CostSource source, Optional<ImageLink> link) {
    if (link.isPresent()) {
      return STROKES.withFile(new CostFile(link.get(), source));
    }
    if (source instanceof CostSource.Colors picked) {
      return new CostChoice(Kind.COLORS, picked.rgbById(), null);
    }
    return source instanceof CostSource.Clusters ? STROKES.withKind(Kind.CLUSTERS) : STROKES;
  }

  public CostChoice withKind(Kind value) {
    return new CostChoice(value, colors, file);
  }

  public CostChoice withColor(int id, int rgb) {
    Map<Integer, Integer> next = new HashMap<>(colors);
    next.put(id, rgb);
    return new CostChoice(Kind.COLORS, next, file);
  }

  public CostChoice withFile(CostFile value) {
    return new CostChoice(Kind.FILE, colors, value);
  }

  CostChoice withColors(Map<Integer, Integer> value) {
    return new CostChoice(kind, value, file);
  }

  public CostSource source() {
    return switch (kind) {
      case STROKES -> new CostSource.Strokes();
      case COLORS -> new CostSource.Colors(colors);
      case CLUSTERS -> new CostSource.Clusters();
      case FILE -> Objects.requireNonNull(file).source();
    };
  }
}
