package dev.sluice.test;

import dev.sluice.internal.event.CallState;
import dev.sluice.internal.pipeline.Target;
import dev.sluice.internal.tree.LevelOverrides;
import dev.sluice.internal.tree.LoggerTree;
import dev.sluice.spi.Level;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.Need;
import dev.sluice.spi.Utf8Buffer;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A JUnit 5 extension that captures what any thread logs during each test. The running config goes
 * on as it is. An event is there as soon as its log call returns. Tests that run at the same time
 * see each other's events.
 *
 * <pre>{@code
 * @RegisterExtension LogCapture logs = new LogCapture();
 * }</pre>
 */
public final class LogCapture implements BeforeEachCallback, AfterEachCallback {

  private final Queue<LogEvent> events = new ConcurrentLinkedQueue<>();
  private final Map<String, Optional<Level>> levelsBefore = new ConcurrentHashMap<>();
  private final Target tap = new Tap(events);

  /** Makes the extension, for a field marked {@code @RegisterExtension}. */
  public LogCapture() {}

  /** The events so far, oldest first. */
  public List<LogEvent> events() {
    return List.copyOf(events);
  }

  /** The messages of the events so far, oldest first. */
  public List<String> messages() {
    return events.stream().map(LogEvent::message).toList();
  }

  /** Forgets the events so far. */
  public void clear() {
    events.clear();
  }

  /** Sets a logger's level until the test ends. */
  public void setLevel(String logger, Level level) {
    levelsBefore.putIfAbsent(logger, Optional.ofNullable(LevelOverrides.current().get(logger)));
    LevelOverrides.set(logger, level, null);
  }

  @Override
  public void beforeEach(ExtensionContext context) {
    String bound = LoggerFactory.getLogger(Logger.ROOT_LOGGER_NAME).getClass().getName();
    if (!bound.startsWith("dev.sluice.")) {
      throw new IllegalStateException(
          "SLF4J logs through "
              + bound
              + "; run the tests with -Dslf4j.provider=dev.sluice.slf4j.SluiceServiceProvider");
    }
    clear();
    LoggerTree.tap(tap, true);
  }

  @Override
  public void afterEach(ExtensionContext context) {
    LoggerTree.tap(tap, false);
    levelsBefore.forEach((logger, level) -> LevelOverrides.set(logger, level.orElse(null), null));
    levelsBefore.clear();
  }

  private record Tap(Queue<LogEvent> events) implements Target {
    @Override
    public Set<Need> needs() {
      return Set.of(Need.CALLER);
    }

    @Override
    public void append(LogEvent event, Utf8Buffer line, CallState call) {
      events.add(event.freeze());
    }
  }
}
