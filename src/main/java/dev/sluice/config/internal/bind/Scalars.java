package dev.sluice.config.internal.bind;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.sluice.config.DataSize;
import dev.sluice.config.internal.model.LoggerBlock;
import dev.sluice.config.internal.model.StallTimeout;
import dev.sluice.config.internal.tree.Node;
import dev.sluice.config.internal.tree.Suggestions;
import dev.sluice.spi.Level;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** Reads the single values that options commonly take, with messages for the config's author. */
public final class Scalars {
  private static final Set<Class<?>> TYPES =
      Set.of(
          String.class,
          boolean.class,
          Boolean.class,
          int.class,
          Integer.class,
          long.class,
          Long.class,
          double.class,
          Double.class,
          Duration.class,
          StallTimeout.class,
          DataSize.class,
          ZoneId.class,
          Pattern.class,
          Path.class,
          Charset.class,
          Locale.class,
          LocalTime.class);

  private Scalars() {}

  /** Whether values of this type are read here. */
  public static boolean reads(Class<?> type) {
    return type.isEnum() || TYPES.contains(type);
  }

  /** How the config spells a constant. */
  public static String nameOf(Enum<?> constant) {
    try {
      JsonProperty renamed =
          constant.getDeclaringClass().getField(constant.name()).getAnnotation(JsonProperty.class);
      if (renamed != null && !renamed.value().isEmpty()) {
        return renamed.value();
      }
    } catch (NoSuchFieldException e) {
      throw new IllegalStateException(e);
    }
    boolean level =
        constant instanceof Level
            || constant.getDeclaringClass().getEnclosingClass() == LoggerBlock.class;
    return level ? constant.name() : constant.name().toLowerCase(Locale.ROOT);
  }

  /** Throws {@link IllegalArgumentException}. */
  static Object read(String given, Class<?> type) {
    String text = given.strip();
    if (type == String.class) {
      return given;
    } else if (type.isEnum()) {
      return constant(text, type);
    } else if (type == boolean.class || type == Boolean.class) {
      return truth(text);
    } else if (type.isPrimitive() || Number.class.isAssignableFrom(type)) {
      return number(text, type);
    } else if (type == Duration.class) {
      return Durations.parse(text);
    } else if (type == StallTimeout.class) {
      return new StallTimeout(text.equalsIgnoreCase("never") ? null : Durations.parse(text));
    } else if (type == DataSize.class) {
      return DataSize.parse(text);
    } else if (type == ZoneId.class) {
      return zone(text);
    } else if (type == Pattern.class) {
      return regex(given);
    } else if (type == Path.class) {
      return path(text);
    } else if (type == Charset.class) {
      return charset(text);
    }
    return type == Locale.class ? locale(text) : time(text);
  }

  private static Object constant(String text, Class<?> type) {
    // YAML 1.1 reads a bare OFF as false, so that is what a service's own parser hands on.
    String wanted = Node.Mapping.fold(text);
    List<String> names = new ArrayList<>();
    for (Object each : type.getEnumConstants()) {
      Enum<?> constant = (Enum<?>) each;
      String name = Node.Mapping.fold(constant.name());
      if (name.equals(wanted)
          || (name.equals("off") && wanted.equals("false"))
          || (name.equals("trace") && wanted.equals("true"))) {
        return constant;
      }
    }
    for (Object each : type.getEnumConstants()) {
      String name = nameOf((Enum<?>) each);
      if (Node.Mapping.fold(name).equals(wanted)) {
        return each;
      }
      names.add(name);
    }
    throw new IllegalArgumentException(
        (names.contains("WARN") ? "unknown level" : "unknown value")
            + Suggestions.among(text, names));
  }

  private static Boolean truth(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "true", "yes", "on", "1" -> true;
      case "false", "no", "off", "0" -> false;
      default -> throw new IllegalArgumentException("must be true or false");
    };
  }

  private static Object number(String text, Class<?> type) {
    boolean fractional = type == double.class || type == Double.class;
    boolean wide = type == long.class || type == Long.class;
    try {
      BigDecimal number = new BigDecimal(text.length() > 100 ? "" : text.replace("_", ""));
      if (fractional) {
        return number.doubleValue();
      }
      return wide ? (Object) number.longValueExact() : (Object) number.intValueExact();
    } catch (NumberFormatException | ArithmeticException e) {
      throw new IllegalArgumentException(
          fractional
              ? "must be a number, such as 0.5"
              : "must be a whole number, of at most " + (wide ? Long.MAX_VALUE : Integer.MAX_VALUE),
          e);
    }
  }

  private static ZoneId zone(String text) {
    if (text.equalsIgnoreCase("system")) {
      return ZoneId.systemDefault();
    }
    try {
      return ZoneId.of(text, ZoneId.SHORT_IDS);
    } catch (DateTimeException e) {
      Set<String> known = new TreeSet<>(ZoneId.getAvailableZoneIds());
      known.addAll(ZoneId.SHORT_IDS.keySet());
      String advice = Suggestions.among(text, known);
      return known.stream()
          .filter(text::equalsIgnoreCase)
          .map(id -> ZoneId.of(id, ZoneId.SHORT_IDS))
          .findFirst()
          .orElseThrow(
              () ->
                  new IllegalArgumentException(
                      "unknown time zone"
                          + (advice.isEmpty()
                              ? "; write one such as UTC or Europe/Berlin"
                              : advice)));
    }
  }

  private static Pattern regex(String text) {
    if (text.indexOf('\b') >= 0) {
      throw new IllegalArgumentException(
          "holds a backspace, which is what \\b means in YAML's double quotes; use single quotes");
    }
    try {
      return Pattern.compile(text);
    } catch (PatternSyntaxException e) {
      throw new IllegalArgumentException(
          "is not a regex: " + e.getDescription() + " near character " + Math.max(1, e.getIndex()),
          e);
    }
  }

  private static Path path(String text) {
    try {
      if (!text.isEmpty()) {
        return Path.of(text);
      }
    } catch (InvalidPathException e) {
      throw new IllegalArgumentException("is not a path: " + e.getReason(), e);
    }
    throw new IllegalArgumentException("must not be empty");
  }

  private static Charset charset(String text) {
    try {
      return Charset.forName(text);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "unknown charset" + Suggestions.among(text, Charset.availableCharsets().keySet()), e);
    }
  }

  private static Locale locale(String text) {
    Locale locale = Locale.forLanguageTag(text.replace('_', '-'));
    if (Arrays.stream(Locale.getAvailableLocales())
        .noneMatch(
            each ->
                !each.getLanguage().isEmpty() && each.getLanguage().equals(locale.getLanguage()))) {
      throw new IllegalArgumentException("unknown locale; write a tag such as en-GB or de");
    }
    return locale;
  }

  private static LocalTime time(String text) {
    try {
      return LocalTime.parse(text.indexOf(':') == 1 ? "0" + text : text);
    } catch (DateTimeException e) {
      throw new IllegalArgumentException(
          "is not a time of day; write one such as 03:30, on a 24-hour clock", e);
    }
  }
}
