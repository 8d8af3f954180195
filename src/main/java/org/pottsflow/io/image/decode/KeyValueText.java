package org.pottsflow.io.image.decode;

import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.Properties;
import org.pottsflow.image.Label;

/** The {@code key=value} lines in which ImageJ, and our own label files, describe their pixels. */
public final class KeyValueText {
  public static final KeyValueText NONE = new KeyValueText("");

  private final Properties properties = new Properties();

  public KeyValueText(String text) {
    try {
      // A backslash and u that start no escape, as in a Windows path, would stop the parser.
      properties.load(
          new StringReader(
              text.replaceAll("(?<!\\\\)((?:\\\\\\\\)*+)\\\\u(?!\\p{XDigit}{4})", "$1u")));
    } catch (IOException | IllegalArgumentException e) {
      throw ReadErrors.damaged("its description cannot be read");
    }
  }

  public String text(String key, String fallback) {
    return properties.getProperty(key, fallback);
  }

  public double number(String key, double fallback) {
    return parse(text(key, ""), fallback);
  }

  /** A number that a file gives as text, or the fallback if the text is blank. */
  public static double parse(String text, double fallback) {
    try {
      return text.isBlank() ? fallback : Double.parseDouble(text);
    } catch (NumberFormatException e) {
      throw ReadErrors.damaged("'" + text + "' should be a number");
    }
  }

  /** The {@link #labels} with the colours that the text gives them. */
  public List<Label> coloredLabels() {
    return labels().stream()
        .map(
            label -> {
              String color = text("color." + label.id(), "");
              return color.matches("\\p{XDigit}{6}")
                  ? label.withRgb(Integer.parseInt(color, 16))
                  : label;
            })
        .toList();
  }

  /** The labels that our own label files list, in the order of their ids. */
  public List<Label> labels() {
    return properties.stringPropertyNames().stream()
        .filter(key -> key.matches("label\\.[1-9]\\d{0,9}"))
        .mapToLong(key -> Long.parseLong(key.substring("label.".length())))
        .filter(id -> id <= Integer.MAX_VALUE)
        .sorted()
        .mapToObj(id -> Label.of((int) id).withName(text("label." + id, "")))
        .toList();
  }
}
