package dev.sluice.testing;

import static dev.sluice.testing.Conditions.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.codahale.metrics.Counting;
import com.codahale.metrics.MetricRegistry;
import dev.sluice.Sluice;
import dev.sluice.config.ConfigException;
import dev.sluice.config.LoggingConfig;
import dev.sluice.spi.AppenderFactory;
import dev.sluice.spi.Status;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;

/**
 * Starts Sluice from YAML in a temporary folder, which the YAML calls DIR, and reads what comes
 * out.
 */
public abstract class LoggingFixture {
  protected final Logger log = LoggerFactory.getLogger("com.example.shop.OrderService");
  protected final MetricRegistry metrics = new MetricRegistry();
  protected final SettableClock clock = new SettableClock("2031-03-04T05:06:07.089Z");
  protected final List<String> status = new CopyOnWriteArrayList<>();
  private final Consumer<Status> listener =
      entry -> status.add(entry.level() + " " + entry.source() + ": " + entry.message());

  @TempDir protected Path dir;
  protected Sluice sluice;

  @BeforeEach
  void listen() {
    // What earlier tests logged must not be replayed into this one's appenders.
    Sluice.start(LoggingConfig.parse("logging: {appenders: []}"), new MetricRegistry()).close();
    Sluice.addStatusListener(listener);
  }

  @AfterEach
  protected void stop() {
    if (sluice != null) {
      sluice.close();
    }
  }

  @AfterEach
  void forget() {
    MDC.clear();
    Sluice.removeStatusListener(listener);
  }

  /** Checks the content of a logging block. */
  protected LoggingConfig config(String block) {
    return LoggingConfig.parse("logging:\n" + block.replace("DIR", dir.toString()).indent(2));
  }

  /** The report on a block that must be refused. */
  protected String report(String block) {
    ConfigException refusal = catchThrowableOfType(ConfigException.class, () -> config(block));
    assertThat(refusal).as("a report on " + block).isNotNull();
    return refusal.getMessage();
  }

  protected void start(String block) {
    start(config(block));
  }

  protected void start(LoggingConfig config) {
    sluice = Sluice.start(config, metrics, clock);
  }

  /** Starts with one appender, named "file", that writes out.log, with these further options. */
  protected void startFile(String options) {
    start("level: ALL\nappenders:\n  - " + file("out", options));
  }

  /**
   * Starts with one appender, named "test", that runs the given code, with these further options.
   */
  protected void startAppender(AppenderFactory factory, Map<String, ?> options) {
    start(LoggingConfig.builder().appender(appender("test", factory, options)).build());
  }

  protected static Map<String, Object> appender(
      String name, AppenderFactory factory, Map<String, ?> options) {
    Map<String, Object> all = new HashMap<>(Map.of("type", factory, "name", name));
    all.putAll(options);
    if (!all.containsKey("layout")) {
      all.putIfAbsent("logFormat", "%m");
    }
    return all;
  }

  /**
   * A flow map for an appender that writes NAME.log; bare messages, unless the options have a
   * format.
   */
  protected static String file(String name, String options) {
    String format =
        options.contains("logFormat") || options.contains("layout") ? "" : "logFormat: '%m%n', ";
    return "{type: file, currentLogFilename: DIR/"
        + name
        + ".log, archive: false, "
        + format
        + options
        + "}";
  }

  /** Closes Sluice, and returns the text of out.log. */
  protected String output() {
    stop();
    return text("out.log");
  }

  protected String text(String name) {
    try {
      return Files.readString(dir.resolve(name));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  protected List<String> lines(String name) {
    return text(name).lines().toList();
  }

  protected long count(String appender, String metric) {
    return ((Counting) metrics.getMetrics().get("sluice.appender." + appender + "." + metric))
        .getCount();
  }

  protected int gauge(String appender, String metric) {
    return (Integer)
        metrics.getGauges().get("sluice.appender." + appender + "." + metric).getValue();
  }

  protected void assertAccounts(String appender, long written, long dropped, long failed) {
    assertThat(
            Stream.of("accepted", "written", "dropped", "failed")
                .map(metric -> count(appender, metric)))
        .as("accepted, written, dropped, failed")
        .containsExactly(written + dropped + failed, written, dropped, failed);
    assertThat(gauge(appender, "queue.depth")).isZero();
  }

  protected void awaitStatus(String part) {
    eventually(() -> assertThat(status).anyMatch(entry -> entry.contains(part)));
  }
}
