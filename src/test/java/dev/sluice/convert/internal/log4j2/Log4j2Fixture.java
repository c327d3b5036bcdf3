package dev.sluice.convert.internal.log4j2;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.config.LoggingConfig;
import dev.sluice.convert.ConvertFixture;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.MarkerManager;
import org.apache.logging.log4j.ThreadContext;
import org.apache.logging.log4j.core.LoggerContext;
import org.apache.logging.log4j.core.config.ConfigurationFactory;
import org.apache.logging.log4j.core.config.ConfigurationSource;
import org.apache.logging.log4j.core.impl.Log4jLogEvent;
import org.apache.logging.log4j.message.SimpleMessage;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;
import org.slf4j.Marker;
import org.slf4j.helpers.BasicMarkerFactory;
import org.slf4j.spi.LoggingEventBuilder;

/** Runs the same calls under Log4j with a config, and under Sluice with its conversion. */
abstract class Log4j2Fixture extends ConvertFixture {
  private record Call(
      String logger,
      String level,
      String message,
      Map<String, String> mdc,
      String marker,
      Exception thrown) {}

  private static final List<Call> CALLS = calls();

  /** A config with these appenders and loggers. */
  static String xml(String appenders, String loggers) {
    return "<Configuration>\n<Appenders>%s</Appenders>\n<Loggers>%s</Loggers>\n</Configuration>"
        .formatted(appenders, loggers);
  }

  /** A config whose root, at INFO, has the appender that is named a. */
  static String xml(String appenders) {
    return xml(appenders, "<Root level='info'><AppenderRef ref='a'/></Root>");
  }

  /** An appender that writes DIR/NAME.log. */
  static String fileAppender(String name, String content) {
    return "<File name='%s' fileName='DIR/%s.log'><PatternLayout pattern='%%p %%c %%m%%n'/>%s</File>"
        .formatted(name, name, content);
  }

  /** Of a block that passes the check, and draws no warning. */
  void assertQuiet(String config) {
    assertThat(LoggingConfig.parse(convert(config).yaml()).warnings()).isEmpty();
  }

  void assertSameFiles(String config) throws IOException {
    assertSameFiles("xml", config);
  }

  void assertSameFiles(String ending, String config) throws IOException {
    Path theirs = Files.createTempDirectory(dir, "log4j");
    Path ours = Files.createTempDirectory(dir, "sluice");
    Path source =
        Files.writeString(
            dir.resolve("log4j2." + ending), config.replace("DIR", theirs.toString()));
    LoggerContext context = new LoggerContext("original");
    context.start(
        ConfigurationFactory.getInstance()
            .getConfiguration(context, ConfigurationSource.fromUri(source.toUri())));
    CALLS.forEach(call -> logWithLog4j(call, context));
    context.stop();

    String block = sameBlock(config);
    start(LoggingConfig.parse(block.replace("DIR", ours.toString())));
    CALLS.forEach(Log4j2Fixture::logWithSluice);
    stop();

    assertThat(filesIn(theirs)).isNotEmpty();
    assertThat(filesIn(ours)).as(block).isEqualTo(filesIn(theirs));
  }

  private void logWithLog4j(Call call, LoggerContext context) {
    var logger = context.getLogger(call.logger());
    var marker = call.marker() == null ? null : MarkerManager.getMarker(call.marker());
    if ("AUDIT".equals(call.marker())) {
      marker.addParents(MarkerManager.getMarker("SECURE"));
    }
    Level level = Level.valueOf(call.level());
    SimpleMessage message = new SimpleMessage(call.message());
    ThreadContext.putAll(call.mdc());
    if (logger.isEnabled(level, marker, (Object) call.message(), call.thrown())) {
      logger
          .get()
          .log(
              Log4jLogEvent.newBuilder()
                  .setLoggerName(call.logger())
                  .setLevel(level)
                  .setMarker(marker)
                  .setMessage(message)
                  .setThrown(call.thrown())
                  .setTimeMillis(clock.millis())
                  .setSource(
                      new StackTraceElement(
                          Log4j2Fixture.class.getName(), "logWithSluice", "Log4j2Fixture.java", 1))
                  .build());
    }
    ThreadContext.clearMap();
  }

  private static void logWithSluice(Call call) {
    call.mdc().forEach(MDC::put);
    LoggingEventBuilder event =
        LoggerFactory.getLogger(call.logger())
            .makeLoggingEventBuilder(org.slf4j.event.Level.valueOf(call.level()));
    if (call.marker() != null) {
      BasicMarkerFactory markers = new BasicMarkerFactory();
      Marker marker = markers.getMarker(call.marker());
      if (call.marker().equals("AUDIT")) {
        marker.add(markers.getMarker("SECURE"));
      }
      event = event.addMarker(marker);
    }
    event.setCause(call.thrown()).log(call.message());
    MDC.clear();
  }

  private static List<Call> calls() {
    List<Call> calls = new ArrayList<>();
    Exception failure = new IllegalStateException("no stock", new IOException("reset"));
    for (Throwable each = failure; each != null; each = each.getCause()) {
      each.setStackTrace(
          new StackTraceElement[] {
            new StackTraceElement("com.example.Shop", each.getMessage(), "Shop.java", 7),
            new StackTraceElement("org.frame.Work", "run", "Work.java", 3)
          });
    }
    for (String logger : List.of("com.example.shop.Orders", "com.example.Bank", "org.lib.Pool")) {
      calls.add(new Call(logger, "TRACE", "fine", Map.of(), null, null));
      calls.add(new Call(logger, "DEBUG", "<a href=\"x\"> é", Map.of("user", "ann"), "SQL", null));
      calls.add(
          new Call(logger, "INFO", "order 17", Map.of("user", "bob", "shop", "7"), null, null));
      calls.add(new Call(logger, "WARN", "order 18\nis late", Map.of("shop", "8"), "AUDIT", null));
      calls.add(new Call(logger, "ERROR", "failed", Map.of(), null, failure));
    }
    return calls;
  }

  private static Map<String, String> filesIn(Path folder) throws IOException {
    Map<String, String> files = new TreeMap<>();
    try (Stream<Path> paths = Files.walk(folder)) {
      for (Path file : paths.filter(Files::isRegularFile).toList()) {
        files.put(folder.relativize(file).toString(), Files.readString(file, ISO_8859_1));
      }
    }
    files.values().removeIf(String::isEmpty);
    return files;
  }
}
