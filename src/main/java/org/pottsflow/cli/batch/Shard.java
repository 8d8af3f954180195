package org.pottsflow.cli.batch;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Every {@code count}-th item of a list, from the {@code index}-th on, counted from 1. */
public record Shard(int index, int count) {
  public static final Shard ALL = new Shard(1, 1);

  public <T> List<T> of(List<T> items) {
    return IntStream.range(0, items.size())
        .filter(position -> position % count == index - 1)
        .mapToObj(items::get)
        .toList();
  }

  public static final class Converter implements ITypeConverter<Shard> {
    @Override
    public Shard convert(String text) {
      Matcher parts = Pattern.compile("(\\d{1,9})/(\\d{1,9})").matcher(text);
      if (parts.matches()) {
        Shard shard = new Shard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
        if (shard.index >= 1 && shard.index <= shard.count) {
          return shard;
        }
      }
      throw new TypeConversionException("'" + text + "' is not I/N with I from 1 to N");
    }
  }
}
