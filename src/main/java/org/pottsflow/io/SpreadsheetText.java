package org.pottsflow.io;

import java.util.regex.Pattern;

/** What a CSV file needs so that a spreadsheet shows users' text as they wrote it. */
public final class SpreadsheetText {
  /** Without this at the start of a file, Excel reads UTF-8 in the system's legacy encoding. */
  public static final char BYTE_ORDER_MARK = 0xFEFF;

  private static final Pattern FORMULA = Pattern.compile("[\\s\\p{Z}]*[-=+@＝＋－＠]");

  private SpreadsheetText() {}

  /** A spreadsheet would run text that begins like a formula, even between quotes. */
  public static String guard(String text) {
    return FORMULA.matcher(text).lookingAt() ? "'" + text : text;
  }
}
