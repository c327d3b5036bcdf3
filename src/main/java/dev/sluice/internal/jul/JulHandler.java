package dev.sluice.internal.jul;

import static java.util.Objects.requireNonNull;

import dev.sluice.internal.event.Values;
import dev.sluice.internal.tree.Graph;
import dev.sluice.internal.tree.LoggerNode;
import dev.sluice.internal.tree.LoggerTree;
import dev.sluice.spi.Level;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import org.jspecify.annotations.Nullable;

/** Turns records into events, with the levels that SLF4J's own bridge gives them. */
final class JulHandler extends Handler {
  private static final java.util.logging.Formatter MESSAGES =
      new java.util.logging.Formatter() {
        @Override
        public String format(LogRecord entry) {
          return formatMessage(entry);
        }
      };

  private final Map<String, JulNode> nodes = new ConcurrentHashMap<>();
  private final Runnable onClose;

  JulHandler(Runnable onClose) {
    this.onClose = onClose;
  }

  @Override
  public void publish(@Nullable LogRecord entry) {
    if (entry != null && !JulBridge.isSuperseded()) {
      String name =
          entry.getLoggerName() == null || entry.getLoggerName().isEmpty()
              ? Graph.ROOT
              : entry.getLoggerName();
      nodes.computeIfAbsent(name, absent -> LoggerTree.add(new JulNode(absent))).log(entry);
    }
  }

  @Override
  public void flush() {}

  @Override
  public void close() {
    onClose.run();
  }

  private static Level levelOf(int value) {
    if (value <= java.util.logging.Level.FINE.intValue()) {
      return value <= java.util.logging.Level.FINEST.intValue() ? Level.TRACE : Level.DEBUG;
    }
    if (value <= java.util.logging.Level.INFO.intValue()) {
      return Level.INFO;
    }
    return value <= java.util.logging.Level.WARNING.intValue() ? Level.WARN : Level.ERROR;
  }

  private static final class JulNode extends LoggerNode {
    private static final Capture<LogRecord, Throwable> RECORD =
        (event, format, entry, thrown) ->
            event.setMessage(
                Values.text(Values.supplied(() -> MESSAGES.format(requireNonNull(entry)))),
                null,
                thrown);

    JulNode(String name) {
      super(name);
    }

    void log(LogRecord entry) {
      Level level = levelOf(entry.getLevel().intValue());
      if (isOn(level.ordinal())) {
        log(
            level,
            java.util.logging.Logger.class.getName(),
            null,
            RECORD,
            "",
            entry,
            entry.getThrown());
      }
    }
  }
}
