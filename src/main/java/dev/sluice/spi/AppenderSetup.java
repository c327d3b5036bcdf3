package dev.sluice.spi;

import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Says how the events of one appender become the bytes in its {@link Batch}. Call it while
 * building; what it is given runs on the calling threads, many at once. Sluice alone implements
 * this interface, and may add methods to it.
 */
public interface AppenderSetup {
  /** The layout to use where the config has neither {@code layout} nor {@code logFormat}. */
  void defaultLayout(LayoutFactory factory);

  /**
   * Where the config has no {@code layout}, uses the pattern that this function makes of the
   * config's {@code logFormat}, which is null if it is not set.
   */
  void logFormat(Function<@Nullable String, String> pattern);

  /** The layout to use whatever the config says, for a protocol with fields of its own. */
  void layout(Layout layout);

  /** The {@link Layout#header} of the layout that is in use. */
  String header();

  /** The {@link Layout#mediaType} of the layout that is in use. */
  String mediaType();

  /**
   * Lowers the default of {@code maxEventSize} to what the destination takes by its own default.
   */
  void defaultMaxEventSize(int bytes);

  /** Bounds each {@link Batch}. An event of more bytes than this comes alone. */
  void limitBatches(int events, int bytes);

  /**
   * Turns each line into a record of the protocol, after {@code maxEventSize} has been applied.
   * Behind a spool a framed event keeps its bytes and its time, and its level reads as INFO.
   *
   * @param form names the records' format, in lower-case letters and digits. A spool delivers only
   *     what was stored under the same name, so a format that changes needs a new one.
   */
  void frame(String form, Framing framing);

  /** Keeps out events, such as those of the appender's own client library, before any filter. */
  void exclude(Predicate<LogEvent> test);

  /**
   * Has {@link Appender#write} called on the thread that logs, for a client library that reads that
   * thread's state. A config that sets {@code async} overrides it.
   */
  void writeOnCallingThread();

  /** Says that the destination is a terminal. */
  void markTerminal();

  /** Whether the destination is a terminal. A layout asks when it runs, as it is built first. */
  boolean isTerminal();

  /** Turns a line into what a protocol sends. */
  @FunctionalInterface
  interface Framing {
    /**
     * Rewrites the buffer, which holds the layout's output. Returns false to keep the event out of
     * the queue and the accounts.
     */
    boolean frame(LogEvent event, Utf8Buffer line);
  }
}
