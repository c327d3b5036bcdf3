package dev.sluice.spring.internal;

import static dev.sluice.spring.internal.JsonMembers.field;
import static java.util.Objects.requireNonNull;

import dev.sluice.internal.status.StatusLog;
import dev.sluice.internal.text.Severity;
import dev.sluice.internal.text.TraceWriter;
import dev.sluice.spi.Level;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.RawCall;
import dev.sluice.spi.Thrown;
import dev.sluice.spi.Utf8Buffer;
import java.math.BigDecimal;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.Marker;
import org.springframework.boot.json.JsonWriter.Members;
import org.springframework.boot.json.WritableJson;
import org.springframework.boot.logging.StackTracePrinter;
import org.springframework.boot.logging.structured.CommonStructuredLogFormat;
import org.springframework.boot.logging.structured.ContextPairs;
import org.springframework.boot.logging.structured.ElasticCommonSchemaProperties;
import org.springframework.boot.logging.structured.GraylogExtendedLogFormatProperties;
import org.springframework.boot.logging.structured.JsonWriterStructuredLogFormatter;
import org.springframework.boot.logging.structured.StructuredLogFormatter;
import org.springframework.boot.logging.structured.StructuredLoggingJsonMembersCustomizer;
import org.springframework.boot.util.Instantiator;
import org.springframework.core.env.Environment;

/**
 * The fields of Boot's three formats. It calls only those methods of Boot's that have the same
 * signature in 3.5 and 4: not {@code Member.as}, nor {@code add} with a function.
 */
record StructuredFormats(
    Environment environment, ContextPairs context, @Nullable StackTracePrinter printer) {
  private static final Pattern GELF_NAME = Pattern.compile("(?!_?id$)[\\w.-]*");

  static StructuredLogFormatter<LogEvent> of(
      CommonStructuredLogFormat format, Instantiator<?> parts) {
    StructuredFormats formats =
        new StructuredFormats(
            parts.getArg(Environment.class),
            parts.getArg(ContextPairs.class),
            parts.getArg(StackTracePrinter.class));
    Consumer<Members<LogEvent>> fields =
        switch (format) {
          case ELASTIC_COMMON_SCHEMA -> formats::ecs;
          case GRAYLOG_EXTENDED_LOG_FORMAT -> formats::gelf;
          case LOGSTASH -> formats::logstash;
        };
    StructuredLoggingJsonMembersCustomizer.Builder<?> customizer =
        parts.getArg(StructuredLoggingJsonMembersCustomizer.Builder.class);
    return new JsonWriterStructuredLogFormatter<LogEvent>(
        fields,
        customizer.nested(format == CommonStructuredLogFormat.ELASTIC_COMMON_SCHEMA).build()) {};
  }

  private void ecs(Members<LogEvent> line) {
    field(line, "@timestamp", LogEvent::instant);
    line.add("log")
        .usingMembers(
            log -> {
              field(log, "level", event -> event.level().name());
              field(log, "logger", LogEvent::loggerName);
            });
    line.add("process")
        .usingMembers(
            process -> {
              process.add("pid", pid()).whenNotNull();
              process
                  .add("thread")
                  .usingMembers(thread -> field(thread, "name", LogEvent::threadName));
            });
    ElasticCommonSchemaProperties.get(environment).jsonMembers(line);
    field(line, "message", LogEvent::message);
    line.add().usingPairs(context.nested(StructuredFormats::addContext));
    whenThrown(
        line,
        failed ->
            failed
                .add("error")
                .usingMembers(
                    error -> {
                      field(error, "type", event -> thrown(event).type().getName());
                      field(error, "message", event -> thrown(event).message());
                      field(error, "stack_trace", this::trace);
                    }));
    field(line, "tags", event -> tags(event, new TreeSet<>())).whenNotEmpty();
    line.add("ecs").usingMembers(ecs -> ecs.add("version", "8.11"));
  }

  private void gelf(Members<LogEvent> line) {
    line.add("version", "1.1");
    field(line, "short_message", event -> event.message().isBlank() ? "(blank)" : event.message());
    field(
        line,
        "timestamp",
        event ->
            WritableJson.of(
                out -> out.append(BigDecimal.valueOf(event.epochMillis(), 3).toPlainString())));
    field(line, "level", event -> Severity.of(event.level()));
    field(line, "_level_name", event -> event.level().name());
    line.add("_process_pid", pid()).whenNotNull();
    field(line, "_process_thread_name", LogEvent::threadName);
    GraylogExtendedLogFormatProperties.get(environment).jsonMembers(line);
    field(line, "_log_logger", LogEvent::loggerName);
    BiConsumer<LogEvent, BiConsumer<String, Object>> pairs =
        context.flat("", StructuredFormats::addContext);
    line.add()
        .<String, Object>usingPairs(
            (event, out) ->
                pairs.accept(
                    event,
                    (name, value) -> {
                      if (GELF_NAME.matcher(name).matches()) {
                        out.accept(name.startsWith("_") ? name : "_" + name, value);
                      } else {
                        StatusLog.report(
                            Level.WARN,
                            "gelf",
                            "a field is left out, since GELF allows neither \"id\" nor a name with"
                                + " other than letters, digits and \"_.-\"");
                      }
                    }));
    whenThrown(
        line,
        failed -> {
          field(failed, "full_message", event -> event.message() + "\n\n" + trace(event));
          field(failed, "_error_type", event -> thrown(event).type().getName());
          field(failed, "_error_stack_trace", this::trace);
          field(failed, "_error_message", event -> thrown(event).message());
        });
  }

  private void logstash(Members<LogEvent> line) {
    field(
        line,
        "@timestamp",
        event ->
            DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(
                OffsetDateTime.ofInstant(event.instant(), ZoneId.systemDefault())));
    line.add("@version", "1");
    field(line, "message", LogEvent::message);
    field(line, "logger_name", LogEvent::loggerName);
    field(line, "thread_name", LogEvent::threadName);
    field(line, "level", event -> event.level().name());
    field(
        line,
        "level_value",
        event -> event.level() == Level.TRACE ? 5000 : 10_000 * (event.level().ordinal() - 1));
    line.add().usingPairs(context.flat("_", StructuredFormats::addContext));
    field(line, "tags", event -> tags(event, new LinkedHashSet<>())).whenNotEmpty();
    field(line, "stack_trace", event -> event.thrown() == null ? null : trace(event)).whenNotNull();
  }

  private @Nullable Long pid() {
    return environment.getProperty("spring.application.pid", Long.class);
  }

  private static void addContext(ContextPairs.Pairs<LogEvent> pairs) {
    pairs.<Object>add(
        (event, out) -> {
          event.mdc().forEach(out);
          event.keyValues().forEach(pair -> out.accept(pair.key(), pair.value()));
        });
  }

  private static void whenThrown(Members<LogEvent> line, Consumer<Members<LogEvent>> fields) {
    line.add().when(event -> event.thrown() != null).usingMembers(fields);
  }

  private static Thrown thrown(LogEvent event) {
    return requireNonNull(event.thrown());
  }

  /**
   * Boot's printer needs the exception itself, which is withheld where it would undo a mask or a
   * filter.
   */
  private String trace(LogEvent event) {
    RawCall call = event.rawCall();
    if (printer != null && call != null && call.throwable() != null) {
      return printer.printStackTraceToString(call.throwable());
    }
    Utf8Buffer out = new Utf8Buffer();
    TraceWriter.PLAIN.append(event, out);
    return out.toString();
  }

  private static Set<String> tags(LogEvent event, Set<String> names) {
    event.markers().forEach(marker -> addTags(marker, names));
    return names;
  }

  @SuppressWarnings("deprecation") // Markers may still refer to others.
  private static void addTags(Marker marker, Set<String> names) {
    if (names.add(marker.getName())) {
      marker.iterator().forEachRemaining(inner -> addTags(inner, names));
    }
  }
}
