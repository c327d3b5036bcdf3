package dev.sluice.internal.line;

import dev.sluice.internal.text.JsonText;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.PatternConverter;
import dev.sluice.spi.Utf8Buffer;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Steps that write JSON values. */
public final class JsonSteps {
  private static final Literal QUOTE = new Literal("\"");

  private JsonSteps() {}

  /** A string, of whatever the converter writes. */
  public static Line string(PatternConverter converter) {
    List<PatternConverter> steps = new ArrayList<>(List.of(QUOTE));
    for (PatternConverter step : Line.of(converter).steps()) {
      steps.add(escaped(step));
    }
    steps.add(QUOTE);
    return Line.of(steps);
  }

  /** The event's time, as a string in a format that has nothing to escape. */
  public static Line time(DateTimeFormatter formatter) {
    return Line.of(QUOTE, new Timestamps(formatter), QUOTE);
  }

  /** The logger's name. */
  public static Line logger() {
    return string(new BySource((event, out) -> out.append(event.loggerName())));
  }

  /** Something of the frame that made the call; nothing where that is not known. */
  public static PatternConverter caller(Function<StackTraceElement, @Nullable Object> reader) {
    return value(event -> event.callers().isEmpty() ? null : reader.apply(event.callers().get(0)));
  }

  /** A constant value. */
  public static Literal constant(@Nullable Object value) {
    Utf8Buffer json = new Utf8Buffer();
    JsonText.appendValue(value, json);
    return new Literal(json.toString());
  }

  /** A member of an object, with the comma before it. */
  public static Line member(String name, PatternConverter value) {
    return Line.of(new Literal(","), constant(name), new Literal(":"), value);
  }

  /** A member that is left out when nothing is written for its value. */
  public static PatternConverter optionalMember(String name, PatternConverter value) {
    Line key = member(name, new Literal(""));
    return (event, out) -> {
      int beforeKey = out.length();
      key.append(event, out);
      int afterKey = out.length();
      value.append(event, out);
      if (out.length() == afterKey) {
        out.setLength(beforeKey);
      }
    };
  }

  /** Any value that an event yields; nothing where that is null. */
  public static PatternConverter value(Function<LogEvent, @Nullable Object> reader) {
    return (event, out) -> {
      Object value = reader.apply(event);
      if (value != null) {
        JsonText.appendValue(value, out);
      }
    };
  }

  /** Keeps each step's kind, and with it its speed. */
  private static PatternConverter escaped(PatternConverter step) {
    if (step instanceof MessageText) {
      return new MessageText(true);
    } else if (step instanceof ThreadName) {
      return new ThreadName(true);
    } else if (step instanceof IfPresent optional) {
      return new IfPresent(optional.part(), escaped(optional.converter()));
    }
    return BySource.around(
        step,
        (event, out) -> {
          int start = out.length();
          step.append(event, out);
          JsonText.escapeFrom(start, out);
        });
  }
}
