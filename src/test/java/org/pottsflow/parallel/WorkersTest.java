package org.pottsflow.parallel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WorkersTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5})
  void everyIndexIsVisitedOnce(int threads) {
    Random random = new Random(threads);
    try (Workers workers = new Workers(threads)) {
      for (int round = 0; round < 1000; round++) {
        int[] visits = new int[random.nextInt(200)];
        workers.forRanges(
            visits.length, (from, to) -> IntStream.range(from, to).forEach(i -> visits[i]++));
        assertThat(IntStream.of(visits).allMatch(count -> count == 1)).isTrue();
      }
    }
  }

  @Test
  void aFailureReachesTheCallerAndTheWorkersGoOn() {
    try (Workers workers = new Workers(3)) {
      int[] tooShort = new int[5];
      assertThatThrownBy(() -> workers.run(9, i -> tooShort[i]++))
          .isInstanceOf(ArrayIndexOutOfBoundsException.class);

      AtomicInteger sum = new AtomicInteger();
      workers.run(5, sum::addAndGet);
      assertThat(sum).hasValue(10);
    }
  }

  @Test
  void cancellingSkipsTheRemainingRanges() {
    AtomicInteger done = new AtomicInteger();
    try (Workers workers = new Workers(1, () -> done.get() == 3)) {
      assertThatThrownBy(() -> workers.forRanges(1000, (from, to) -> done.incrementAndGet()))
          .isInstanceOf(CancellationException.class);
    }
    assertThat(done).hasValue(3);
  }
}
