package dev.sluice.internal.delivery;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.spi.Decision;
import dev.sluice.spi.Layout;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.Utf8Buffer;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * How a built-in appender's factory changes what enters its queue. All of it runs on the calling
 * threads.
 */
public final class Shaping {
  /** Turns a line into what the protocol sends, so that queue and spool need only hold bytes. */
  @FunctionalInterface
  public interface Framing {
    /**
     * Rewrites the buffer, which holds the layout's output. Returns false to keep the event out of
     * the queue and the accounts.
     */
    boolean frame(LogEvent event, Utf8Buffer line);
  }

  private final boolean hasLayout;
  private final @Nullable String logFormat;
  private @Nullable Layout layout;
  private @Nullable Framing framing;
  private @Nullable Predicate<LogEvent> excluded;

  /** Takes what the config says of the layout. */
  public Shaping(boolean hasLayout, @Nullable String logFormat) {
    this.hasLayout = hasLayout;
    this.logFormat = logFormat;
  }

  /** Whether the config has a {@code layout}. */
  public boolean hasLayout() {
    return hasLayout;
  }

  /** The config's {@code logFormat}. */
  public @Nullable String logFormat() {
    return logFormat;
  }

  /** Puts a layout in the place of the config's. */
  public void replaceLayout(Layout other) {
    layout = other;
  }

  /** Frames each event, after {@code maxEventSize} has been applied. */
  public void frameWith(Framing step) {
    framing = step;
  }

  /** Keeps out events, such as those of the appender's own client library. */
  public void exclude(Predicate<LogEvent> test) {
    excluded = test;
  }

  /** The layout to use. */
  public Layout layoutOr(Layout configured) {
    return requireNonNullElse(layout, configured);
  }

  /** The framing, if any. */
  public @Nullable Framing framing() {
    return framing;
  }

  /** The filters to use. */
  public FilterChain filtersBefore(FilterChain configured, String source) {
    Predicate<LogEvent> test = excluded;
    return test == null
        ? configured
        : new FilterChain(
                source,
                List.of(event -> test.test(event) ? Decision.DENY : Decision.NEUTRAL),
                Set.of())
            .then(configured);
  }
}
