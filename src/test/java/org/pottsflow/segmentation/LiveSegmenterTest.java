package org.pottsflow.segmentation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.pottsflow.image.Image;
import org.pottsflow.image.InputException;
import org.pottsflow.potts.SolverSettings;
import org.pottsflow.primaldual.StopReason;

@Timeout(120)
class LiveSegmenterTest {
  private static final Settings ENDLESS =
      Settings.DEFAULT.withSolver(
          SolverSettings.DEFAULT.withGap(0).withMaxIterations(Integer.MAX_VALUE));

  private final BlockingQueue<Object> events = new LinkedBlockingQueue<>();
  private final List<Update> updates = new ArrayList<>();

  @AutoClose
  private final LiveSegmenter live =
      new LiveSegmenter(
          new LiveSegmenter.Listener() {
            @Override
            public void update(Update update) {
              events.add(update);
            }

            @Override
            public void finished(Segmentation result) {
              events.add(result);
            }

            @Override
            public void failed(Job job, Throwable cause) {
              events.add(cause);
            }
          });

  /** The next event of a type; only updates may come before it. */
  private <T> T next(Class<T> type) throws InterruptedException {
    for (Object event = events.take(); ; event = events.take()) {
      if (type.isInstance(event)) {
        return type.cast(event);
      }
      assertThat(event).isInstanceOf(Update.class);
      updates.add((Update) event);
    }
  }

  @Test
  void aCoarseUpdateComesFirstAndTheResultIsThePipelines() throws InterruptedException {
    Job job = Jobs.strokes(20, 280);
    live.prepare(job.image(), job.source(), job.settings());

    live.solve(job);

    assertThat(next(Segmentation.class).labels().slots())
        .isEqualTo(new Segmenter(job.image()).segment(job).labels().slots());
    assertThat(updates.get(0).labels().grid().size()).isLessThan(Jobs.GRID.size());
    Image soft = live.softLabels().join();
    assertThat(soft.channel(0)[0]).isGreaterThan(0.9f);
    assertThat(soft.channel(1)[299]).isGreaterThan(0.9f);
  }

  @Test
  void theLatestRequestWins() throws InterruptedException {
    for (int column = 0; column < 100; column++) {
      live.solve(Jobs.strokes(column, 280).withSettings(ENDLESS));
    }
    next(Update.class);
    Job last = Jobs.strokes(280, 20);

    live.solve(last);

    Segmentation result = next(Segmentation.class);
    assertThat(result.job()).isSameAs(last);
    assertThat(result.labels().idAt(0)).isEqualTo(300);
  }

  @Test
  void aPausedRunStepsOneIterationAtATimeAndStopsWithItsLabels() throws InterruptedException {
    live.solvePaused(Jobs.strokes(20, 280));
    for (int k = 0; k < 3; k++) {
      assertThat(next(Update.class).trace()).hasSize(k);
      live.step();
    }
    assertThat(next(Update.class).trace()).hasSize(3);

    live.stop();

    Segmentation result = next(Segmentation.class);
    assertThat(result.stopReason()).isEqualTo(StopReason.CANCELLED);
    assertThat(result.iterations()).isEqualTo(3);
  }

  @Test
  void aResumedRunConverges() throws InterruptedException {
    live.solvePaused(Jobs.strokes(20, 280));
    next(Update.class);

    live.resume();

    assertThat(next(Segmentation.class).stopReason()).isEqualTo(StopReason.GAP);
  }

  @Test
  void anUnsoundJobFailsAndTheNextOneRuns() throws InterruptedException {
    live.solve(Jobs.strokes(20, 20));
    assertThat(next(Throwable.class)).isInstanceOf(InputException.class);

    live.solve(Jobs.strokes(20, 280));
    assertThat(next(Segmentation.class).stopReason().converged()).isTrue();
  }
}
