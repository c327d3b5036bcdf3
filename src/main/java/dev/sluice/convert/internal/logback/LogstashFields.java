package dev.sluice.convert.internal.logback;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.convert.internal.block.Options;
import dev.sluice.convert.internal.source.Element;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A choice of logstash-logback-encoder's fields, which only the {@code json} layout can make. */
final class LogstashFields {
  private record Field(String property, String standardName, String part, String nameInJson) {}

  private static final List<Field> FIELDS =
      List.of(
          new Field("timestamp", "@timestamp", "timestamp", "timestamp"),
          new Field("level", "level", "level", "level"),
          new Field("thread", "thread_name", "threadName", "thread"),
          new Field("logger", "logger_name", "loggerName", "logger"),
          new Field("message", "message", "message", "message"),
          new Field("stackTrace", "stack_trace", "exception", "exception"));

  private LogstashFields() {}

  /** Null if the encoder has the standard fields. */
  static @Nullable Options ofEncoder(Bean encoder) {
    List<String> keys = encoder.texts("includeMdcKeyName");
    String format = encoder.text("timestampPattern");
    Bean given = encoder.part("fieldNames");
    if (keys.isEmpty() && format == null && given == null) {
      return null;
    }
    List<String> includes = new ArrayList<>();
    Options names = new Options();

    for (Field field : FIELDS) {
      String name =
          requireNonNullElse(
              given == null ? null : given.text(field.property()), field.standardName());
      if (!name.equals("[ignore]")) {
        includes.add(field.part());
        if (!name.equals(field.nameInJson())) {
          names.put(field.nameInJson(), name);
        }
      }
    }
    includes.addAll(List.of("mdc", "keyValues"));
    if (Values.isOn(encoder, "includeCallerData")) {
      includes.add("callerData");
    }
    boolean nestsMdc = given != null && given.has("mdc");
    if (given != null) {
      names.put("mdc", nestsMdc ? given.text("mdc") : null);
      noteOtherNames(given);
    }
    encoder.differs("with fields of one's own choice, there is no @version, level_value or tags");
    return Options.ofType("json")
        .put("timestampFormat", timestampFormat(format))
        .put("includes", includes)
        .put("customFieldNames", names.isEmpty() ? null : names)
        .put("includesMdcKeys", keys.isEmpty() ? null : keys)
        .put("flattenMdc", nestsMdc ? null : true)
        .put("exception", new Options().put("rootFirst", false));
  }

  private static void noteOtherNames(Bean given) {
    for (Element other : given.element().children()) {
      if (!other.is("mdc", "version", "levelValue", "tags")
          && FIELDS.stream().noneMatch(field -> other.is(field.property()))) {
        given.differs(other.name(), "the name for " + other.name() + " is not carried over");
      }
    }
    given.skipRest();
  }

  /** Null if there are other providers than patterns, constants and the time. */
  static @Nullable Options ofProviders(Bean providers, @Nullable Bean timestamp) {
    if (!providers.element().children().stream()
        .allMatch(each -> each.is("timestamp", "pattern", "globalCustomFields"))) {
      return null;
    } else if (timestamp == null) {
      return Options.ofType("json").put("includes", List.of());
    }
    return Options.ofType("json")
        .put("timestampFormat", timestampFormat(timestamp.text("pattern")))
        .put("includes", List.of("timestamp"))
        .put(
            "customFieldNames",
            new Options()
                .put("timestamp", requireNonNullElse(timestamp.text("fieldName"), "@timestamp")));
  }

  /** A name in square brackets is a constant of {@code DateTimeFormatter}, or a time since 1970. */
  private static @Nullable String timestampFormat(@Nullable String pattern) {
    String format = requireNonNullElse(pattern, "[ISO_OFFSET_DATE_TIME]");
    return format.startsWith("[UNIX_") ? null : format.replaceFirst("^\\[(\\w+_\\w+)]$", "$1");
  }
}
