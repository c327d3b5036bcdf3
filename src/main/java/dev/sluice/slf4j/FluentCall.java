package dev.sluice.slf4j;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.internal.event.LiveEvent;
import dev.sluice.internal.event.Markers;
import dev.sluice.internal.event.Values;
import dev.sluice.spi.KeyValue;
import dev.sluice.spi.Level;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Marker;
import org.slf4j.spi.CallerBoundaryAware;
import org.slf4j.spi.LoggingEventBuilder;

/**
 * SLF4J's fluent builder. Unlike SLF4J's own it makes no event and few lists, and a supplier that
 * throws, or a null array of arguments, does not take the log call with it.
 */
final class FluentCall implements LoggingEventBuilder, CallerBoundaryAware {
  private static final String OWN_BOUNDARY = FluentCall.class.getName();

  /**
   * A chain from the last key-value to the first. The JIT compiler copies {@link #addKeyValue} into
   * every statement, and this leaves it one allocation and no branch.
   */
  private record Pair(@Nullable String key, @Nullable Object value, @Nullable Pair earlier) {}

  private final SluiceLogger logger;
  private final Level level;
  private @Nullable String boundary;
  private @Nullable String message;
  private @Nullable Object @Nullable [] arguments;
  private @Nullable Throwable cause;
  private @Nullable List<@Nullable Marker> markers;
  private @Nullable Pair lastPair;

  FluentCall(SluiceLogger logger, Level level) {
    this.logger = logger;
    this.level = level;
  }

  void fill(LiveEvent event) {
    event.setMessage(message, arguments, cause);
    if (markers != null) {
      event.setMarkers(Markers.readable(markers));
    }
    if (lastPair != null) {
      event.freezeKeyValues(pairs());
    }
  }

  private KeyValue[] pairs() {
    int count = 0;
    for (Pair each = lastPair; each != null; each = each.earlier) {
      count++;
    }
    KeyValue[] pairs = new KeyValue[count];
    for (Pair each = lastPair; each != null; each = each.earlier) {
      pairs[--count] = new KeyValue(requireNonNullElse(each.key, "null"), each.value);
    }
    return pairs;
  }

  /** The class whose caller made the call. */
  String boundary() {
    return boundary == null ? OWN_BOUNDARY : boundary;
  }

  @Override
  public void setCallerBoundary(@Nullable String className) {
    boundary = className;
  }

  @Override
  public LoggingEventBuilder setCause(@Nullable Throwable thrown) {
    cause = thrown;
    return this;
  }

  @Override
  public LoggingEventBuilder addMarker(@Nullable Marker marker) {
    if (markers == null) {
      markers = new ArrayList<>(2);
    }
    markers.add(marker);
    return this;
  }

  @Override
  public LoggingEventBuilder addArgument(@Nullable Object argument) {
    return addArguments(argument);
  }

  @Override
  public LoggingEventBuilder addArgument(Supplier<?> supplier) {
    return addArgument(Values.supplied(supplier));
  }

  private FluentCall addArguments(@Nullable Object... more) {
    @Nullable Object[] earlier = arguments;
    if (earlier == null) {
      arguments = more;
    } else {
      arguments = Arrays.copyOf(earlier, earlier.length + more.length, Object[].class);
      System.arraycopy(more, 0, arguments, earlier.length, more.length);
    }
    return this;
  }

  @Override
  public LoggingEventBuilder addKeyValue(@Nullable String key, @Nullable Object value) {
    lastPair = new Pair(key, value, lastPair);
    return this;
  }

  @Override
  public LoggingEventBuilder addKeyValue(String key, Supplier<Object> supplier) {
    return addKeyValue(key, Values.supplied(supplier));
  }

  @Override
  public LoggingEventBuilder setMessage(@Nullable String text) {
    message = text;
    return this;
  }

  @Override
  public LoggingEventBuilder setMessage(Supplier<String> supplier) {
    return setMessage(Values.text(Values.supplied(supplier)));
  }

  @Override
  public void log() {
    logger.emit(level, this);
  }

  @Override
  public void log(String text) {
    message = text;
    log();
  }

  @Override
  public void log(String format, Object argument) {
    addArguments(argument).log(format);
  }

  @Override
  public void log(String format, Object first, Object second) {
    addArguments(first, second).log(format);
  }

  @Override
  public void log(String format, Object @Nullable ... more) {
    (more == null ? this : addArguments(more)).log(format);
  }

  @Override
  public void log(Supplier<String> supplier) {
    setMessage(supplier).log();
  }
}
