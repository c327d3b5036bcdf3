package dev.sluice.config.internal.model;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import dev.sluice.config.DataSize;
import dev.sluice.spi.CheckContext;
import dev.sluice.spi.Checkable;
import dev.sluice.spi.FilterFactory;
import dev.sluice.spi.LayoutFactory;
import dev.sluice.spi.Level;
import dev.sluice.spi.ThrowableFilterFactory;
import jakarta.validation.constraints.Min;
import java.time.Duration;
import java.time.ZoneId;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The keys that every appender takes. */
@JsonClassDescription("The keys that every appender takes.")
public final class AppenderOptions implements Checkable {
  /** What a name may be: it becomes part of metric names. */
  public static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}_-]{1,100}");

  private static final int MAX_QUEUE_SIZE = 1 << 20;
  private static final long MIN_EVENT_SIZE = 256;
  private static final long MAX_EVENT_SIZE = 256 << 20;

  @JsonProperty
  @JsonPropertyDescription(
      "Its name in metrics and references. Without it, the type, numbered where that repeats:"
          + " `file`, `file-2`.")
  private @Nullable String name;

  @JsonProperty
  @JsonPropertyDescription("The least level that it takes.")
  private Level threshold = Level.ALL;

  @JsonProperty
  @JsonPropertyDescription("The pattern, if there is no `layout`. The default is Dropwizard's.")
  @SuppressWarnings("UnusedVariable") // The binder turns it into a layout.
  private @Nullable String logFormat;

  @JsonProperty
  @JsonPropertyDescription("How events are turned into text.")
  private @Nullable LayoutFactory layout;

  @JsonProperty
  @JsonPropertyDescription(
      "The zone of the default pattern, of `%dwTimeZone` and of layouts' timestamps; or `system`.")
  private ZoneId timeZone = ZoneId.of("UTC");

  @JsonProperty
  @JsonAlias("filters")
  @JsonPropertyDescription("Filters, asked in turn after the threshold.")
  private List<FilterFactory> filterFactories = List.of();

  @JsonProperty
  @JsonPropertyDescription("Changes to exceptions before they are laid out.")
  private List<ThrowableFilterFactory> throwableFilters = List.of();

  @JsonProperty
  @JsonPropertyDescription(
      "With `false` there is no queue, and the event is handed to the destination before the call"
          + " returns.")
  private boolean async = true;

  @JsonProperty
  @JsonPropertyDescription("How many events the queue holds. It is bounded in bytes too.")
  @Min(1)
  private int queueSize = 8192;

  @JsonProperty
  @JsonPropertyDescription(
      "INFO and below are dropped when fewer slots than this remain. -1 and 0 discard nothing, and"
          + " 0 makes `stallTimeout` default to `never`.")
  @Min(-1)
  private int discardingThreshold = -1;

  @JsonProperty
  @JsonPropertyDescription("Whether a full queue drops at once rather than make the caller wait.")
  private boolean neverBlock;

  @JsonProperty
  @JsonPropertyDescription(
      "How long callers wait for a destination that makes no progress before it drops events: 5s"
          + " unless set. `never` keeps everything.")
  private @Nullable StallTimeout stallTimeout;

  @JsonProperty
  @JsonPropertyDescription(
      "Whether the caller is captured. Unless set, it is when the layout or a filter asks.")
  private @Nullable Boolean includeCallerData;

  @JsonProperty
  @JsonPropertyDescription(
      "The least average time between events, up to a minute. Faster ones are dropped.")
  private @Nullable Duration messageRate;

  @JsonProperty
  @JsonPropertyDescription(
      "A larger event is cut, and says so. From 256B to 256MiB. A type whose server takes less has"
          + " a lower default.")
  private DataSize maxEventSize = new DataSize(1 << 20);

  @JsonProperty
  @JsonPropertyDescription(
      "Keeps events on disk until the destination has them, across outages and restarts.")
  private @Nullable SpoolOptions spool;

  @JsonIgnore private boolean maxEventSizeSet;

  /** Whether the config itself decides if there is a queue. */
  @JsonIgnore private boolean decidesQueue;

  @JsonIgnore private boolean asyncSet;

  @Override
  public void check(CheckContext context) {
    asyncSet = context.isSet("async");
    decidesQueue = asyncSet || context.isSet("queueSize") || context.isSet("neverBlock");
    if (name != null && !NAME.matcher(name).matches()) {
      context.error("name", "may hold only letters, digits, \"-\" and \"_\"");
    }
    if (messageRate != null
        && (messageRate.isZero() || messageRate.compareTo(Duration.ofMinutes(1)) > 0)) {
      context.error("messageRate", "must be more than 0, and at most 1 minute");
    }
    maxEventSizeSet = context.isSet("maxEventSize");
    if (maxEventSize.bytes() < MIN_EVENT_SIZE || maxEventSize.bytes() > MAX_EVENT_SIZE) {
      context.error("maxEventSize", "must be from 256B to 256MiB");
    }
    if (queueSize > MAX_QUEUE_SIZE) {
      context.warn("queueSize", "is more than a queue can hold, so " + MAX_QUEUE_SIZE + " applies");
    }
    if (queueSize > 0 && discardingThreshold > queueSize) {
      context.warn(
          "discardingThreshold",
          "is more than queueSize, so every event of INFO and below is dropped");
    }
    if (LevelReach.asksForDetail(threshold)) {
      context.expectsLevel("threshold", threshold);
    }
    if (!async && spool == null) {
      for (String option : List.of("queueSize", "discardingThreshold")) {
        // With 0, discardingThreshold also says how long callers wait.
        if (context.isSet(option) && (option.equals("queueSize") || discardingThreshold > 0)) {
          context.warn(option, "has no effect, since \"async: false\" has no queue");
        }
      }
    }
    if (neverBlock && !async) {
      context.error(
          "neverBlock", "needs a queue, and \"async: false\" has none; remove one of the two");
    }
    if (neverBlock && stallTimeout != null && stallTimeout.duration() == null) {
      context.error(
          "stallTimeout",
          "\"never\" keeps every event, and \"neverBlock: true\" drops some; remove one of the"
              + " two");
    }
  }

  public @Nullable String name() {
    return name;
  }

  public Level threshold() {
    return threshold;
  }

  public LayoutFactory layout() {
    return requireNonNull(layout);
  }

  public ZoneId timeZone() {
    return timeZone;
  }

  public List<FilterFactory> filters() {
    return filterFactories;
  }

  public List<ThrowableFilterFactory> throwableFilters() {
    return throwableFilters;
  }

  public boolean async() {
    return async;
  }

  /** Whether the config says {@code async}, rather than leave it to the type. */
  @JsonIgnore
  public boolean isAsyncSet() {
    return asyncSet;
  }

  public int queueSize() {
    return Math.min(queueSize, MAX_QUEUE_SIZE);
  }

  public int discardingThreshold() {
    return discardingThreshold;
  }

  public boolean neverBlock() {
    return neverBlock;
  }

  /** Null for never. */
  public @Nullable Duration stallTimeout() {
    if (stallTimeout != null) {
      return stallTimeout.duration();
    }
    return discardingThreshold == 0 ? null : Duration.ofSeconds(5);
  }

  public @Nullable Boolean includeCallerData() {
    return includeCallerData;
  }

  public @Nullable Duration messageRate() {
    return messageRate;
  }

  public boolean isMaxEventSizeSet() {
    return maxEventSizeSet;
  }

  public int maxEventSize() {
    return (int) maxEventSize.bytes();
  }

  public @Nullable SpoolOptions spool() {
    return spool;
  }

  void shareQueue() {
    async &= decidesQueue;
  }
}
