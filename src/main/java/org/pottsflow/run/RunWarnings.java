package org.pottsflow.run;

import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.pottsflow.notice.Notice;

/** The warnings of one image's run. The host hears each once, and the tables hold them all. */
final class RunWarnings {
  /** Of a series' changes in its counts, the host hears only so many. */
  private static final int MOST_CHANGES = 5;

  private final RunHost host;
  private final String subject;
  private final Set<Notice> ofImage = new LinkedHashSet<>();
  private final Set<Notice> ofEarlierFrames = new HashSet<>();
  private int changes;

  /** The host has heard the {@code earlier} ones already. */
  RunWarnings(RunHost host, String subject, List<Notice> earlier) {
    this.host = host;
    this.subject = subject;
    ofImage.addAll(earlier);
  }

  /** One that holds for all time points. A second attempt, by tiles, would repeat it. */
  void add(Notice warning) {
    if (ofImage.add(warning)) {
      host.warn(warning);
    }
  }

  void addAboutImage(Notice warning) {
    add(warning.about(subject));
  }

  /** Those that hold for all time points. */
  List<Notice> ofImage() {
    return List.copyOf(ofImage);
  }

  /**
   * Tells of one time point's own warnings, and returns all that hold for it. One that comes again
   * is not told again.
   *
   * @param place how a warning names the time point; empty for a still image
   */
  List<Notice> ofFrame(String place, List<Notice> ofSolve, List<Notice> ofCounts) {
    ofSolve.stream().filter(ofEarlierFrames::add).forEach(warning -> tell(place, warning));
    for (Notice warning : ofCounts) {
      if (++changes <= MOST_CHANGES) {
        tell(place, warning);
      } else if (changes == MOST_CHANGES + 1) {
        tell("", Notice.of("there are more such changes; the table of labels has them all"));
      }
    }
    return Stream.of(ofImage, ofSolve, ofCounts).flatMap(Collection::stream).toList();
  }

  private void tell(String place, Notice warning) {
    host.warn(warning.withCause(place + warning.cause()).about(subject));
  }
}
