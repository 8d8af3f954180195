package org.pottsflow.cli.option;

import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pottsflow.batch.Shard;
import org.pottsflow.cost.seeds.SeedModel;
import org.pottsflow.image.InputException;
import org.pottsflow.segmentation.CostSources;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Turns the text of arguments into values, with plain error messages. */
public final class Converters {
  private Converters() {}

  public static Path path(String text) {
    if (text.isEmpty()) {
      throw new TypeConversionException("the file name is empty");
    }
    try {
      return Path.of(text);
    } catch (InvalidPathException e) {
      throw new TypeConversionException(
          "'" + text + "' cannot be a file name in this locale; try LC_ALL=C.UTF-8");
    }
  }

  /** Stricter than Java's own syntax, which takes NaN, Infinity and "5d". */
  public static Double number(String text) {
    try {
      return new BigDecimal(text.strip()).doubleValue();
    } catch (NumberFormatException e) {
      throw new TypeConversionException("'" + text + "' is not a number");
    }
  }

  public static Integer wholeNumber(String text) {
    try {
      return new BigDecimal(text.strip()).intValueExact();
    } catch (NumberFormatException | ArithmeticException e) {
      throw new TypeConversionException(
          "'" + text + "' is not a whole number up to " + Integer.MAX_VALUE);
    }
  }

  /** A colour as #rrggbb. The # may be left out, because a shell takes it for a comment. */
  public static final class Color implements ITypeConverter<Integer> {
    @Override
    public Integer convert(String text) {
      if (!text.strip().matches("#?\\p{XDigit}{6}")) {
        throw new TypeConversionException("'" + text + "' is not a colour like #ff8800");
      }
      return Integer.parseInt(text.strip().replace("#", ""), 16);
    }
  }

  /** A shard as I/N. */
  public static final class Share implements ITypeConverter<Shard> {
    @Override
    public Shard convert(String text) {
      Matcher parts = Pattern.compile("(\\d{1,9})/(\\d{1,9})").matcher(text);
      if (parts.matches()) {
        Shard shard = new Shard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
        if (shard.index() >= 1 && shard.index() <= shard.count()) {
          return shard;
        }
      }
      throw new TypeConversionException("'" + text + "' is not I/N with I from 1 to N");
    }
  }

  /** A seed model by its name. Its iterator gives the names, for completion in a shell. */
  static final class Model implements ITypeConverter<SeedModel>, Iterable<String> {
    @Override
    public SeedModel convert(String text) {
      try {
        return CostSources.model(text);
      } catch (IllegalArgumentException e) {
        throw new TypeConversionException(e.getMessage() + ", but was '" + text + "'");
      }
    }

    @Override
    public Iterator<String> iterator() {
      return CostSources.MODELS.stream().map(SeedModel::name).iterator();
    }
  }

  /**
   * Builds settings from flags. A value that their constructor refuses is reported as bad input.
   */
  public static <T> T checked(Supplier<T> settings) {
    try {
      return settings.get();
    } catch (IllegalArgumentException e) {
      throw new InputException(String.valueOf(e.getMessage()), e);
    }
  }
}
