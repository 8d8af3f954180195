package org.pottsflow.batch;

import java.util.List;
import java.util.stream.IntStream;

/** Every {@code count}-th item of a list, from the {@code index}-th on, counted from 1. */
public record Shard(int index, int count) {
  public static final Shard ALL = new Shard(1, 1);

  public <T> List<T> of(List<T> items) {
    return IntStream.range(0, items.size())
        .filter(position -> position % count == index - 1)
        .mapToObj(items::get)
        .toList();
  }
}
