package org.pottsflow.segmentation;

import org.pottsflow.image.InputException;
import org.pottsflow.image.Refusal;
import org.pottsflow.notice.Remedy;
import org.pottsflow.primaldual.StopReason;

/** The failure of a solve that diverged. Its labels mean nothing, so nobody gets them. */
public final class Divergence extends Refusal {
  private Divergence(int iterations) {
    super("the solver diverged after " + iterations + " iterations", Remedy.USUAL_STEPS);
  }

  /** Whether a failure is one, under any name of a file. */
  public static boolean caused(InputException failure) {
    return noticeOf(failure).remedy() == Remedy.USUAL_STEPS;
  }

  /** Throws if a solver has stopped for that reason. */
  public static void check(StopReason reason, int iterations) {
    if (reason == StopReason.DIVERGED) {
      throw new Divergence(iterations);
    }
  }
}
