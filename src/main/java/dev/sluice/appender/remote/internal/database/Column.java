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
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.ZoneOffset;
import java.util.Calendar;
import java.util.Locale;
import java.util.TimeZone;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One of the {@code jdbc} appender's columns. */
public final class Column implements Checkable {
  enum Type {
    TEXT,
    TIMESTAMP,
    INTEGER,
    DECIMAL,
    BOOLEAN
  }

  @JsonProperty
  @JsonPropertyDescription("The column.")
  @NotEmpty
  private @Nullable String name;

  @JsonProperty
  @JsonPropertyDescription(
      "A `timestamp` is the event's time, in UTC. Any other but `text` is NULL where its pattern"
          + " comes out empty.")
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
    checkName(context, "name", name);
    if (maxLength != null && type != Type.TEXT) {
      context.warn("maxLength", "has no effect, since only a text is cut");
    }
    if ((type == Type.TIMESTAMP) != (pattern == null)) {
      context.error(
          "pattern",
          pattern == null
              ? "is required, except for \"type: timestamp\""
              : "does nothing, since a timestamp is the event's time");
    } else if (pattern != null) {
      context.checkPattern("pattern", pattern);
    }
  }

  public static void checkName(CheckContext context, String option, @Nullable String identifier) {
    if (identifier != null && !identifier.matches("[\\p{L}_][\\p{L}\\d_$]*|\"[^\"]+\"|`[^`]+`")) {
      context.error(option, "must be a plain SQL name, or one in SQL's quotes");
    }
  }

  public String name() {
    return requireNonNullElse(name, "");
  }

  public Function<LogEvent, String> value(BuildContext context) {
    return pattern == null ? event -> "" : context.pattern(pattern);
  }

  /** Throws {@link NumberFormatException} for a text that is not of the type. */
  public void bind(PreparedStatement insert, int index, String text, long epochMillis)
      throws SQLException {
    switch (type) {
      case TEXT -> insert.setString(index, fit(text));
      case TIMESTAMP ->
          insert.setTimestamp(
              index,
              new java.sql.Timestamp(epochMillis),
              Calendar.getInstance(TimeZone.getTimeZone(ZoneOffset.UTC), Locale.ROOT));
      case INTEGER ->
          insert.setObject(
              index, text.isBlank() ? null : Long.valueOf(text.strip()), java.sql.Types.BIGINT);
      case DECIMAL ->
          insert.setBigDecimal(index, text.isBlank() ? null : new BigDecimal(text.strip()));
      case BOOLEAN ->
          insert.setObject(
              index, text.isBlank() ? null : Boolean.valueOf(text.strip()), java.sql.Types.BOOLEAN);
    }
  }

  /** Cuts to {@code maxLength}, and replaces NUL characters, which PostgreSQL refuses. */
  private String fit(String text) {
    int end = maxLength == null ? text.length() : Math.min(maxLength, text.length());
    return text.substring(
            0, end < text.length() && Character.isLowSurrogate(text.charAt(end)) ? end - 1 : end)
        .replace('\0', '\uFFFD');
  }
}
