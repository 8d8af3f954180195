package org.pottsflow.io.image.scan;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.pottsflow.image.Vector3;
import org.pottsflow.io.PropertyText;
import org.pottsflow.io.image.decode.FileBytes;
import org.pottsflow.io.image.decode.KeyValueText;

/**
 * The lines of a NRRD file up to the first empty one: its fields, and the pairs that programs add.
 */
final class NrrdHeader {
  private static final int MAX_BYTES = 1 << 22;
  private static final Pattern END = Pattern.compile("\\r?\\n\\r?\\n");
  private static final Pattern LINE = Pattern.compile("([^#].*?):([= ])(.*)");
  private static final Pattern ITEM = Pattern.compile("\\([^)]*\\)|\"[^\"]*\"|\\S+");

  private final Map<String, String> fields = new HashMap<>();
  private final Map<String, String> pairs = new TreeMap<>();
  private final int length;

  NrrdHeader(FileBytes file) throws IOException {
    String start = file.start(MAX_BYTES);
    Matcher end = END.matcher(start);
    length = end.find() ? end.end() : start.length();
    for (String text :
        new String(start.substring(0, length).getBytes(ISO_8859_1), UTF_8).lines().toList()) {
      Matcher line = LINE.matcher(text);
      if (line.matches() && line.group(2).equals("=")) {
        pairs.put(line.group(1), line.group(3));
      } else if (line.matches()) {
        fields.put(line.group(1).toLowerCase(Locale.ROOT).replace(" ", ""), line.group(3).strip());
      }
    }
  }

  int length() {
    return length;
  }

  /** A field by its name without spaces, or nothing. */
  String field(String name) {
    return fields.getOrDefault(name, "");
  }

  /** A field's words, vectors or quoted texts. */
  List<String> items(String name) {
    return ITEM.matcher(field(name)).results().map(item -> item.group().replace("\"", "")).toList();
  }

  /** The k-th item of a field, or nothing. */
  String item(String name, int k) {
    List<String> items = items(name);
    return k < items.size() ? items.get(k) : "";
  }

  static double number(String text, double fallback) {
    return text.equalsIgnoreCase("nan") ? fallback : KeyValueText.parse(text, fallback);
  }

  /** A vector such as (1,0,0). The word "none" is no vector. */
  static Optional<Vector3> vector(String text) {
    if (!text.startsWith("(") || !text.endsWith(")")) {
      return Optional.empty();
    }
    double[] parts =
        Arrays.copyOf(
            Arrays.stream(text.substring(1, text.length() - 1).split(",", -1))
                .mapToDouble(part -> number(part.strip(), 0))
                .toArray(),
            3);
    return Optional.of(new Vector3(parts[0], parts[1], parts[2]));
  }

  /** The value of a pair that a program added. */
  Optional<String> pair(String key) {
    return Optional.ofNullable(pairs.get(key));
  }

  /** The names and colours of labels as we write them, in {@link PropertyText}. */
  String legend() {
    return pairs.entrySet().stream()
        .filter(pair -> pair.getKey().matches("(label|color)\\.\\d+"))
        .map(pair -> pair.getKey() + "=" + pair.getValue() + "\n")
        .collect(Collectors.joining());
  }
}
