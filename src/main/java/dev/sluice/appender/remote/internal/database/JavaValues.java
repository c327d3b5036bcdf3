package dev.sluice.appender.remote.internal.database;

import static java.util.Objects.requireNonNull;

import java.lang.invoke.MethodType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.Date;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Converts a column's text or time to the class that a client library wants. */
final class JavaValues {
  /** Written out, as drivers do, a number such as 1e999999999 would fill the heap. */
  private static final int MOST_DIGITS = 1000;

  private static final Map<Class<?>, Function<String, Object>> FROM_TEXT =
      Map.of(
          Long.class, Long::valueOf,
          Integer.class, Integer::valueOf,
          Short.class, Short::valueOf,
          Byte.class, Byte::valueOf,
          BigInteger.class, text -> decimal(text).toBigIntegerExact(),
          BigDecimal.class, JavaValues::decimal,
          Double.class, text -> decimal(text).doubleValue(),
          Float.class, text -> decimal(text).floatValue(),
          Boolean.class, JavaValues::truth,
          UUID.class, UUID::fromString);

  private static final Map<Class<?>, Function<Instant, Object>> FROM_TIME =
      Map.of(
          OffsetDateTime.class, time -> time.atOffset(ZoneOffset.UTC),
          ZonedDateTime.class, time -> time.atZone(ZoneOffset.UTC),
          LocalDateTime.class, time -> LocalDateTime.ofInstant(time, ZoneOffset.UTC),
          LocalDate.class, time -> LocalDate.ofInstant(time, ZoneOffset.UTC),
          Date.class, Date::from,
          Timestamp.class, Timestamp::from,
          Long.class, Instant::toEpochMilli);

  private JavaValues() {}

  static boolean converts(Class<?> source, Class<?> target) {
    Class<?> boxed = boxed(target);
    if (boxed.isAssignableFrom(source) || boxed == String.class) {
      return true;
    } else if (source == Instant.class) {
      return FROM_TIME.containsKey(boxed);
    } else if (source == String.class) {
      return FROM_TEXT.containsKey(boxed) || boxed.isEnum();
    }
    return Number.class.isAssignableFrom(source)
        && Number.class.isAssignableFrom(boxed)
        && FROM_TEXT.containsKey(boxed);
  }

  /**
   * Returns null for a blank text, unless a text is wanted.
   *
   * @throws IllegalArgumentException if the class has no such value. The message does not quote it.
   */
  static @Nullable Object convert(Object value, Class<?> target) {
    Class<?> boxed = boxed(target);
    if (boxed.isInstance(value)) {
      return value;
    } else if (boxed == String.class) {
      return value.toString();
    } else if (value instanceof Instant time) {
      return requireNonNull(FROM_TIME.get(boxed)).apply(time);
    }
    String text = value.toString().strip();
    if (text.isEmpty()) {
      return null;
    }
    try {
      return boxed.isEnum()
          ? constant(text, boxed)
          : requireNonNull(FROM_TEXT.get(boxed)).apply(text);
    } catch (IllegalArgumentException | ArithmeticException unreadable) {
      throw new IllegalArgumentException("cannot be read as " + boxed.getSimpleName());
    }
  }

  private static Class<?> boxed(Class<?> type) {
    return MethodType.methodType(type).wrap().returnType();
  }

  private static BigDecimal decimal(String text) {
    BigDecimal number = text.length() > MOST_DIGITS ? null : new BigDecimal(text);
    if (number == null || Math.abs((long) number.scale()) > MOST_DIGITS) {
      throw new IllegalArgumentException();
    }
    return number;
  }

  private static Boolean truth(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "true", "t", "yes", "y", "on", "1" -> true;
      case "false", "f", "no", "n", "off", "0" -> false;
      default -> throw new IllegalArgumentException();
    };
  }

  private static Object constant(String text, Class<?> type) {
    return Arrays.stream(type.getEnumConstants())
        .filter(each -> ((Enum<?>) each).name().equalsIgnoreCase(text))
        .findFirst()
        .orElseThrow(IllegalArgumentException::new);
  }
}
