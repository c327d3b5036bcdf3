package dev.sluice.layout.json;

import dev.sluice.internal.event.MdcSnapshot;
import dev.sluice.internal.line.ByMdc;
import dev.sluice.internal.line.IfPresent;
import dev.sluice.internal.line.JsonSteps;
import dev.sluice.internal.line.Line;
import dev.sluice.internal.pattern.PatternCompiler;
import dev.sluice.internal.text.JsonText;
import dev.sluice.internal.text.UniqueKeys;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.PatternConverter;
import dev.sluice.spi.Utf8Buffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Collects a layout's fixed fields, in order, under names that are unique. */
final class JsonFields {
  private final Map<String, String> customNames;
  private final Map<String, PatternConverter> members = new LinkedHashMap<>();
  private final Set<String> names = new HashSet<>();

  private final Map<String, Function<LogEvent, @Nullable Object>> derived = new LinkedHashMap<>();
  private final Dialect dialect;

  /**
   * How a form spells the fields that the config or the application names.
   *
   * @param flat whether their values may be only strings and numbers
   */
  record Dialect(UnaryOperator<String> name, boolean flat) {
    static final Dialect PLAIN = new Dialect(name -> name, false);

    @Nullable Object value(@Nullable Object given) {
      return !flat || given instanceof Number || given instanceof String
          ? given
          : String.valueOf(given);
    }
  }

  JsonFields(Map<String, String> customNames, Dialect dialect) {
    this.customNames = customNames;
    this.dialect = dialect;
  }

  /** Keeps the application's fields from these names. */
  void reserve(String... reserved) {
    names.addAll(List.of(reserved));
  }

  /** Adds the caller under the names that Dropwizard and Logstash share. */
  void addCallerData() {
    addOptional("caller_class_name", JsonSteps.caller(StackTraceElement::getClassName));
    addOptional("caller_method_name", JsonSteps.caller(StackTraceElement::getMethodName));
    addOptional("caller_file_name", JsonSteps.caller(StackTraceElement::getFileName));
    addOptional("caller_line_number", JsonSteps.caller(StackTraceElement::getLineNumber));
  }

  /**
   * Adds fields from patterns, each in place of any field of its name. One that comes out empty is
   * left out.
   */
  void addPatterns(Map<String, String> patterns, BuildContext context) {
    patterns.forEach(
        (name, pattern) -> {
          Function<LogEvent, String> text = PatternCompiler.text(pattern, context);
          String key = dialect.name().apply(name);
          members.put(
              key,
              JsonSteps.optionalMember(
                  key,
                  JsonSteps.value(
                      event -> {
                        String value = text.apply(event);
                        return value.isEmpty() ? null : value;
                      })));
        });
  }

  /** Adds a field that every event has. */
  void add(String name, PatternConverter value) {
    addMember(name, key -> JsonSteps.member(key, value));
  }

  /** Adds a field for the events that have some part. */
  void addIf(IfPresent.Part part, String name, PatternConverter value) {
    addMember(name, key -> new IfPresent(part, JsonSteps.optionalMember(key, value)));
  }

  /** Adds a field that is left out when nothing is written for it. */
  void addOptional(String name, PatternConverter value) {
    addMember(name, key -> JsonSteps.optionalMember(key, value));
  }

  /**
   * Adds a field that is made from the MDC alone. It gives way to a fixed field or an MDC key of
   * its name.
   */
  void addDerived(String name, Function<LogEvent, @Nullable Object> value) {
    derived.put(name, value);
  }

  /** Adds an object of the given MDC keys, or of all if none is given. */
  void addMdc(String name, Set<String> keys) {
    PatternConverter object = (event, out) -> appendMdc(MdcSnapshot.of(event.mdc()), keys, out);
    addMember(
        name,
        key -> new IfPresent(IfPresent.Part.MDC, new ByMdc(JsonSteps.optionalMember(key, object))));
  }

  /**
   * Adds constants, each in place of any field of its name. Dropwizard writes them in a HashMap's
   * order.
   */
  void addConstants(Map<String, Object> constants) {
    new HashMap<>(constants)
        .forEach(
            (name, value) ->
                members.put(
                    dialect.name().apply(name),
                    JsonSteps.member(
                        dialect.name().apply(name), JsonSteps.constant(dialect.value(value)))));
  }

  /** The fixed fields, and then those that the application names. */
  Line members(boolean flattenMdc, Set<String> mdcKeys, boolean keyValues) {
    names.addAll(members.keySet());
    LooseFields loose =
        new LooseFields(Set.copyOf(names), dialect, customNames, flattenMdc, mdcKeys, derived);
    return followedBy(
        flattenMdc ? loose::appendMdc : null, keyValues ? loose::appendKeyValues : null);
  }

  /** The fixed fields, and then what these steps write for an MDC and for key-values. */
  Line followedBy(@Nullable PatternConverter mdc, @Nullable PatternConverter keyValues) {
    List<PatternConverter> steps = new ArrayList<>(members.values());
    if (mdc != null) {
      steps.add(new IfPresent(IfPresent.Part.MDC, new ByMdc(mdc)));
    }
    if (keyValues != null) {
      steps.add(new IfPresent(IfPresent.Part.KEY_VALUES, keyValues));
    }
    return Line.of(steps);
  }

  /** The keys of the fields so far. */
  Set<String> keys() {
    return Set.copyOf(members.keySet());
  }

  private void addMember(String name, Function<String, PatternConverter> member) {
    String key = new UniqueKeys(names).claim(customNames.getOrDefault(name, name));
    names.add(key);
    members.put(key, member.apply(key));
  }

  private static void appendMdc(MdcSnapshot mdc, Set<String> keys, Utf8Buffer out) {
    int start = out.length();
    for (int i = 0; i < mdc.size(); i++) {
      if (keys.isEmpty() || keys.contains(mdc.key(i))) {
        JsonText.appendKey(mdc.key(i), out);
        JsonText.appendValue(mdc.value(i), out);
      }
    }
    if (out.length() > start) {
      JsonText.closeObject(start, out);
    }
  }
}
