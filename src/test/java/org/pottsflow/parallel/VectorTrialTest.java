package org.pottsflow.parallel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;

class VectorTrialTest {
  private record Code(long nanos) implements Runnable {
    @Override
    public void run() {
      LockSupport.parkNanos(nanos);
    }
  }

  private static final Runnable QUICK = new Code(0);
  private static final Runnable SLOW = new Code(2_000_000);

  private final AtomicInteger loads = new AtomicInteger();

  private VectorTrial<Runnable> trial(Runnable plain, Optional<Runnable> vector) {
    return new VectorTrial<>(
        plain,
        () -> {
          loads.incrementAndGet();
          return vector;
        },
        () -> Runnable::run,
        100);
  }

  @Test
  void littleWorkStaysWithThePlainCode() {
    VectorTrial<Runnable> trial = trial(SLOW, Optional.of(QUICK));
    trial.expect(60);
    assertThat(trial.fastest()).isSameAs(SLOW);
    assertThat(loads).hasValue(0);
  }

  @Test
  void fasterVectorCodeTakesOverAfterOneTrial() {
    VectorTrial<Runnable> trial = trial(SLOW, Optional.of(QUICK));
    trial.expect(60);
    trial.expect(60);
    trial.start().join();
    trial.expect(1000);
    assertThat(trial.fastest()).isSameAs(QUICK);
    assertThat(loads).hasValue(1);
  }

  @Test
  void slowerVectorCodeNeverTakesOver() {
    VectorTrial<Runnable> trial = trial(QUICK, Optional.of(SLOW));
    trial.start().join();
    assertThat(trial.fastest()).isSameAs(QUICK);
    assertThat(trial.isLost()).isTrue();
  }

  @Test
  void aLostTrialIsRepeatedOnlyAfterMoreWork() {
    VectorTrial<Runnable> trial = trial(QUICK, Optional.empty());
    trial.start().join();
    trial.expect(399);
    trial.start().join();
    assertThat(loads).hasValue(1);
    trial.expect(1);
    trial.start().join();
    assertThat(loads).hasValue(2);
  }
}
