package dev.sluice.appender.remote.internal.database;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.CheckContext;
import dev.sluice.spi.Checkable;
import dev.sluice.spi.LogEvent;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotEmpty;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A named, typed value that is taken from each event: a table's column, or an entity's attribute.
 */
public class Column implements Checkable {
  /** What a pattern's output is read as. */
  public enum Type {
    TEXT(String.class),
    TIMESTAMP(Instant.class),
    INTEGER(Long.class),
    DECIMAL(BigDecimal.class),
    BOOLEAN(Boolean.class),
    UUID(java.util.UUID.class);

    private final Class<?> javaType;

    Type(Class<?> javaType) {
      this.javaType = javaType;
    }
  }

  @JsonProperty
  @JsonPropertyDescription("Its name.")
  @NotEmpty
  private @Nullable String name;

  @JsonProperty
  @JsonPropertyDescription(
      "A `timestamp` is the event's time, in UTC. A `uuid` without a pattern is a time-based id"
          + " that the event keeps through retries. A `boolean` reads true/false, yes/no, on/off,"
          + " 1/0, t/f and y/n. Any but `text` is NULL where its pattern comes out empty, and fails"
          + " an event whose value is not of the type.")
  private Type type = Type.TEXT;

  @JsonProperty
  @JsonPropertyDescription("The value.")
  private @Nullable String pattern;

  @JsonProperty
  @JsonPropertyDescription(
      "A longer text is cut to this many characters, rather than refused by the database.")
  @Min(1)
  private @Nullable Integer maxLength;

  @Override
  public void check(CheckContext context) {
    if (maxLength != null && type != Type.TEXT) {
      context.warn("maxLength", "has no effect, since only a text is cut");
    }
    if (pattern == null) {
      if (type != Type.TIMESTAMP && type != Type.UUID) {
        context.error("pattern", "is required, except for \"type: timestamp\" and \"type: uuid\"");
      }
    } else if (type == Type.TIMESTAMP) {
      context.error("pattern", "does nothing, since a timestamp is the event's time");
    } else {
      context.checkPattern("pattern", pattern);
    }
  }

  public String name() {
    return requireNonNullElse(name, "");
  }

  public Type type() {
    return type;
  }

  /** Whether its values can be converted to this class. */
  public boolean fits(Class<?> target) {
    return JavaValues.converts(type.javaType, target);
  }

  /** What is stored for an event, on the calling thread. */
  Function<LogEvent, String> text(BuildContext context, EventIds ids) {
    if (pattern != null) {
      return context.pattern(pattern);
    }
    return type == Type.UUID ? event -> ids.next(event.epochMillis()).toString() : event -> "";
  }

  /**
   * Reads what {@link #text} has stored.
   *
   * @throws IllegalArgumentException if it is not of the type, or does not fit the target
   */
  @Nullable Object value(String text, long epochMillis, EventIds ids, Class<?> target) {
    Object value =
        switch (type) {
          case TEXT -> cut(text);
          case TIMESTAMP -> Instant.ofEpochMilli(epochMillis);
          // An event that was spooled before this column was added has no id yet.
          case UUID ->
              pattern == null && text.isEmpty()
                  ? ids.next(epochMillis)
                  : JavaValues.convert(text, type.javaType);
          case INTEGER, DECIMAL, BOOLEAN -> JavaValues.convert(text, type.javaType);
        };
    return value == null ? null : JavaValues.convert(value, target);
  }

  /** Cuts to {@code maxLength}, and replaces NUL characters, which PostgreSQL refuses. */
  private String cut(String text) {
    int end = maxLength == null ? text.length() : Math.min(maxLength, text.length());
    return text.substring(
            0, end < text.length() && Character.isLowSurrogate(text.charAt(end)) ? end - 1 : end)
        .replace('\0', '\uFFFD');
  }
}
