package dev.sluice.appender.wrapper;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.sluice.internal.text.DottedNames;
import dev.sluice.internal.text.PlainNames;
import dev.sluice.spi.Appender;
import dev.sluice.spi.AppenderFactory;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.CheckContext;
import dev.sluice.spi.Checkable;
import dev.sluice.spi.KeyValue;
import dev.sluice.spi.Level;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.Wrapper;
import jakarta.validation.constraints.NotNull;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The {@code rewrite} appender. */
@JsonTypeName("rewrite")
@JsonClassDescription("Changes events on their way to its appenders.")
public final class RewriteAppenderFactory extends WrapperOptions
    implements AppenderFactory, Checkable {
  @JsonProperty
  @JsonPropertyDescription(
      "Fields to set, each from a pattern. One replaces the key-value of its name if there is one,"
          + " and otherwise goes into the MDC.")
  private Map<String, String> fields = Map.of();

  @JsonProperty
  @JsonPropertyDescription("MDC keys and key-values to take out.")
  private Set<String> remove = Set.of();

  @JsonProperty
  @JsonPropertyDescription("A pattern for the new message.")
  private @Nullable String message;

  @JsonProperty
  @JsonPropertyDescription("Levels to change.")
  private List<LevelChange> levels = List.of();

  static final class LevelChange implements Checkable {
    @JsonProperty
    @JsonPropertyDescription("The logger, with all below it; every logger unless set.")
    private @Nullable String logger;

    @JsonProperty
    @JsonPropertyDescription("The level that is changed.")
    @NotNull
    private @Nullable Level from;

    @JsonProperty
    @JsonPropertyDescription("The level that it becomes.")
    @NotNull
    private @Nullable Level to;

    @Override
    public void check(CheckContext context) {
      if (to == Level.ALL || to == Level.OFF) {
        context.error("to", "must be from TRACE to ERROR; to stop events, use a filter");
      } else if (to != null) {
        context.makesLevel(to);
      }
      if (from == Level.ALL || from == Level.OFF) {
        context.warn("from", "matches nothing, since no event has the level " + from);
      }
      PlainNames.check(context, "logger", logger == null ? List.of() : List.of(logger));
    }

    boolean appliesTo(LogEvent event) {
      return event.level() == from
          && (logger == null || DottedNames.covers(logger, event.loggerName()));
    }
  }

  @Override
  public void check(CheckContext context) {
    checkWrapping(context, false, 1);
    PlainNames.check(context, "remove", remove);
    fields.values().forEach(pattern -> context.checkPattern("fields", pattern));
    if (message != null) {
      context.checkPattern("message", message);
    }
  }

  @Override
  public Appender build(BuildContext context) {
    Map<String, Function<LogEvent, String>> values = new LinkedHashMap<>();
    fields.forEach((name, pattern) -> values.put(name, context.pattern(pattern)));
    Function<LogEvent, String> text =
        message == null ? LogEvent::message : context.pattern(message);
    Consumer<LogEvent> next = toAll(context);
    Wrapper wrapper =
        event -> {
          next.accept(relevel(rewrite(event.freeze(), values, text)));
          return Wrapper.Result.PASSED_ON;
        };
    return wrapper;
  }

  private LogEvent rewrite(
      LogEvent event,
      Map<String, Function<LogEvent, String>> values,
      Function<LogEvent, String> text) {
    Map<String, @Nullable String> mdc = new LinkedHashMap<>(event.mdc());
    List<KeyValue> pairs = new ArrayList<>(event.keyValues());
    mdc.keySet().removeAll(remove);
    pairs.removeIf(pair -> remove.contains(pair.key()));
    values.forEach(
        (name, value) -> {
          if (pairs.stream().anyMatch(pair -> pair.key().equals(name))) {
            pairs.replaceAll(
                pair -> pair.key().equals(name) ? new KeyValue(name, value.apply(event)) : pair);
          } else {
            mdc.put(name, value.apply(event));
          }
        });
    return event.withMessage(text.apply(event)).withMdc(mdc).withKeyValues(pairs);
  }

  private LogEvent relevel(LogEvent event) {
    Level level =
        levels.stream()
            .filter(change -> change.appliesTo(event))
            .map(change -> requireNonNull(change.to))
            .findFirst()
            .orElse(event.level());
    return event.withLevel(level);
  }
}
