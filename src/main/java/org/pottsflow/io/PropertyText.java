package org.pottsflow.io;

import java.util.HexFormat;
import java.util.List;
import org.pottsflow.image.Label;

/** Text in the form of a Java properties file, which is how ImageJ keeps its own. */
public final class PropertyText {
  private PropertyText() {}

  /** The names and colours of labels, so that a label file brings them back as seeds. */
  public static String of(List<Label> labels) {
    StringBuilder text = new StringBuilder();
    for (Label label : labels) {
      text.append("label.").append(label.id()).append('=').append(escaped(label.name()));
      text.append("\ncolor.").append(label.id()).append('=');
      text.append(HexFormat.of().toHexDigits(label.rgb(), 6)).append('\n');
    }
    return text.toString();
  }

  /** A value in ASCII, and without "=", since ImageJ looks for "images=" anywhere in the text. */
  public static String escaped(String value) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < value.length(); i++) {
      char c = value.charAt(i);
      if (c < ' ' || c > '~' || c == '\\' || c == '=' || (c == ' ' && i == 0)) {
        text.append("\\u").append(HexFormat.of().withUpperCase().toHexDigits(c));
      } else {
        text.append(c);
      }
    }
    return text.toString();
  }
}
