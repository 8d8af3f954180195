package org.pottsflow.parallel;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * A value for each thread that asks. Unlike a {@link ThreadLocal}'s, the values are collected with
 * their owner, so they may refer to large images.
 */
public final class PerThread<T> {
  private final Map<Thread, T> values = new ConcurrentHashMap<>();
  private final Function<Thread, T> first;

  public PerThread(Supplier<T> first) {
    this.first = thread -> first.get();
  }

  public T get() {
    return values.computeIfAbsent(Thread.currentThread(), first);
  }
}
