package dev.sluice.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;

/**
 * A back end in one of its modes, set up to lose nothing, and to write the same lines as the
 * others.
 */
public enum Contender {
  SLUICE,
  SLUICE_SYNC,
  LOGBACK_ASYNC,
  LOGBACK_BUFFERED,
  LOGBACK_SYNC,
  LOG4J_ASYNC,
  LOG4J_BUFFERED,
  LOG4J_SYNC,
  TINYLOG_ASYNC,
  TINYLOG_BUFFERED,
  TINYLOG_SYNC,
  RAINBOWGUM_ASYNC,
  RAINBOWGUM_BUFFERED;

  /** What a line looks like. */
  public enum Form {
    TEXT,
    TEXT_WITH_MDC,
    /** The same, for which Sluice alone looks for secrets. */
    MASKED,
    CALLER,
    JSON;

    boolean hasMdcInText() {
      return this == TEXT_WITH_MDC || this == MASKED;
    }
  }

  private static final String MASKS =
      "masks: [{keys: [password, secret, apiKey, authorization]}, {regex: 'sk_live_\\w+'}, cards,"
          + " emails, jwt], ";

  String library() {
    return name().split("_")[0].toLowerCase(Locale.ROOT);
  }

  /** Rainbow Gum needs Java 21, and is entered only for the service's text. */
  boolean runsEverywhere() {
    return !library().equals("rainbowgum");
  }

  boolean isSync() {
    return name().endsWith("_SYNC");
  }

  boolean isAsync() {
    return this == SLUICE || name().endsWith("_ASYNC");
  }

  /**
   * Writes the config into the folder, and makes SLF4J pick this back end when it is first used in
   * this JVM.
   */
  void select(Form form, Path folder, Path log) throws IOException {
    String pattern =
        "%d{yyyy-MM-dd HH:mm:ss.SSS} [%t] %-5p "
            + (form.hasMdcInText() ? "%X{trace} " : "")
            + (form == Form.CALLER ? "%C.%M" : "%c")
            + ": %m%n";
    switch (library()) {
      case "sluice" ->
          sluice(
              folder,
              form == Form.MASKED ? MASKS : "",
              file(log, form == Form.JSON ? "layout: json" : "logFormat: '" + pattern + "'"));
      case "logback" ->
          use(
              "ch.qos.logback.classic.spi.LogbackServiceProvider",
              "logback.configurationFile",
              folder.resolve("logback.xml"),
              logback(form, pattern, log));
      case "log4j" ->
          use(
              "org.apache.logging.slf4j.SLF4JServiceProvider",
              "log4j2.configurationFile",
              folder.resolve("log4j2.xml"),
              log4j(form, pattern, log));
      case "rainbowgum" -> rainbowGum(pattern, log);
      default ->
          use(
              "org.tinylog.slf4j.TinylogSlf4jServiceProvider",
              "tinylog.configuration",
              folder.resolve("tinylog.properties"),
              tinylog(form, log));
    }
  }

  /** Makes SLF4J pick Sluice, with one appender. */
  static void sluice(Path folder, String appender) throws IOException {
    sluice(folder, "", appender);
  }

  private static void sluice(Path folder, String otherKeys, String appender) throws IOException {
    use(
        "dev.sluice.slf4j.SluiceServiceProvider",
        "sluice.config",
        folder.resolve("app.yml"),
        "logging: {" + otherKeys + "appenders: [" + appender + "]}");
  }

  static void use(String provider, String property, Path config, String text) throws IOException {
    System.setProperty("slf4j.internal.verbosity", "WARN");
    System.setProperty("slf4j.provider", provider);
    System.setProperty(property, Files.writeString(config, text).toString());
  }

  private String file(Path log, String layout) {
    return "{type: file, currentLogFilename: '%s', archive: false, async: %s, %s}"
        .formatted(log, isAsync(), layout);
  }

  private String logback(Form form, String pattern, Path log) {
    return """
    <configuration>
      <appender name="file" class="ch.qos.logback.core.FileAppender">
        <file>%s</file><bufferSize>64KB</bufferSize><immediateFlush>%s</immediateFlush>%s
      </appender>
      %s
      <root level="INFO"><appender-ref ref="%s"/></root>
    </configuration>
    """
        .formatted(
            log,
            isSync(),
            form == Form.JSON
                ? "<encoder class='net.logstash.logback.encoder.LogstashEncoder'/>"
                : "<encoder><pattern>" + pattern + "</pattern></encoder>",
            isAsync()
                ? """
                <appender name="queue" class="ch.qos.logback.classic.AsyncAppender">
                  <appender-ref ref="file"/><discardingThreshold>0</discardingThreshold>
                  <queueSize>8192</queueSize><includeCallerData>%s</includeCallerData>
                </appender>\
                """
                    .formatted(form == Form.CALLER)
                : "",
            isAsync() ? "queue" : "file");
  }

  private String log4j(Form form, String pattern, Path log) {
    System.setProperty("log4j2.garbagefreeThreadContextMap", "true");
    // Dropwizard puts the servlet API on this class path, and with it Log4j would give up its
    // reused buffers.
    System.setProperty("log4j2.isWebapp", "false");
    if (isAsync()) {
      System.setProperty(
          "log4j2.contextSelector",
          "org.apache.logging.log4j.core.async.AsyncLoggerContextSelector");
    }
    return """
    <Configuration>
      <Appenders><RandomAccessFile name="file" fileName="%s" immediateFlush="%s">%s</RandomAccessFile></Appenders>
      <Loggers><Root level="INFO" includeLocation="%s"><AppenderRef ref="file"/></Root></Loggers>
    </Configuration>
    """
        .formatted(
            log,
            isSync(),
            form == Form.JSON
                ? "<JsonTemplateLayout"
                    + " eventTemplateUri='classpath:LogstashJsonEventLayoutV1.json'/>"
                : "<PatternLayout pattern='" + pattern + "'/>",
            form == Form.CALLER);
  }

  private void rainbowGum(String pattern, Path log) {
    System.setProperty("slf4j.internal.verbosity", "WARN");
    System.setProperty(
        "slf4j.provider", "io.jstach.rainbowgum.slf4j.RainbowGumSLF4JServiceProvider");
    Map.of(
            "appenders",
            "file",
            "file.name",
            log.toUri().toString(),
            "appender.file.encoder",
            "pattern",
            "encoder.file.pattern",
            pattern,
            "appender.file.flags",
            "reuse_buffer",
            "route.default.publisher",
            isAsync() ? "async" : "sync")
        .forEach((key, value) -> System.setProperty("logging." + key, value));
  }

  /** tinylog has no logger names, so a constant of the same length stands in. */
  private String tinylog(Form form, Path log) {
    String common =
        "level = info\nwritingthread = %s\nwriter.buffered = %s\nwriter.file = %s\n"
            .formatted(isAsync(), !isSync(), log);
    if (form != Form.JSON) {
      String source =
          (form.hasMdcInText() ? "{context: trace} " : "")
              + (form == Form.CALLER ? "{class}.{method}" : Workload.LOGGER);
      return common
          + "writer = file\n"
          + "writer.format = {date: yyyy-MM-dd HH:mm:ss.SSS} [{thread}] {level|min-size=5} "
          + source
          + ": {message}";
    }
    return common
        + """
        writer = json
        writer.format = LDJSON
        writer.field.timestamp = {timestamp: milliseconds}
        writer.field.level = level
        writer.field.thread = thread
        writer.field.logger = %s
        writer.field.message = message
        writer.field.trace = {context: trace}
        writer.field.user = {context: user}
        """
            .formatted(Workload.LOGGER);
  }
}
