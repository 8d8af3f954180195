package org.pottsflow.notice;

/** How one front end tells its users of a remedy. */
@FunctionalInterface
public interface Wording {
  /** The words of the Java API, which are also those of an exception's message. */
  Wording JAVA =
      (remedy, value) ->
          switch (remedy) {
            case MORE_MEMORY -> "if the machine has that much, start Java with -Xmx" + value + "g";
            case CALIBRATE -> "withSpacing sets the true size";
            case USE_APPEARANCE -> "withAppearanceModel chooses another model";
            case CHOOSE_FRAME -> "PottsFlow.of takes the time point that an ImagePlus has on view";
            case READ_AS_OBJECTS -> "withInstances reads each value as one object";
            case CHOOSE_BACKGROUND -> "withBackground names one";
            case NAME_UNLABELLED -> "withSeeds also takes an array of ids, with 0 for no seed";
            default -> "";
          };

  /** A clause in lower case, or the empty string where this front end has no such remedy. */
  String advice(Remedy remedy, String value);

  /** The notice as one line. */
  default String line(Notice notice) {
    String advice = advice(notice.remedy(), notice.value());
    Notice further = notice.further();
    return notice.statement()
        + (advice.isEmpty() ? "" : "; " + advice)
        + (further == null ? "" : ". " + line(further));
  }
}
