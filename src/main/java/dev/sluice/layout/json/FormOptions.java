package dev.sluice.layout.json;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import dev.sluice.internal.event.Markers;
import dev.sluice.internal.line.BySource;
import dev.sluice.internal.line.JsonSteps;
import dev.sluice.internal.line.Line;
import dev.sluice.internal.pattern.PatternCompiler;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.CheckContext;
import dev.sluice.spi.Checkable;
import dev.sluice.spi.Layout;
import dev.sluice.spi.LayoutFactory;
import dev.sluice.spi.Level;
import dev.sluice.spi.Need;
import dev.sluice.spi.PatternConverter;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What the ready-made JSON forms share. In all of them the MDC and the key-values are top-level
 * fields.
 */
abstract class FormOptions implements LayoutFactory, Checkable {
  @JsonProperty
  @JsonPropertyDescription(
      "Further fields, each from a pattern. One that comes out empty is left out.")
  private Map<String, String> fields = Map.of();

  @JsonProperty
  @JsonPropertyDescription("Constant fields.")
  private Map<String, Object> additionalFields = Map.of();

  @JsonProperty
  @JsonPropertyDescription("Whether to write where the call was made, which costs a stack walk.")
  private boolean caller;

  /** Adds the form's own fields. */
  abstract void addFields(JsonFields form, BuildContext context);

  abstract void addCaller(JsonFields form);

  /** How the form spells the fields that are not its own. */
  JsonFields.Dialect dialect() {
    return JsonFields.Dialect.PLAIN;
  }

  String ending() {
    return System.lineSeparator();
  }

  String mediaType() {
    return JsonLayout.JSON;
  }

  /** Checks the patterns. */
  @Override
  public void check(CheckContext context) {
    fields.values().forEach(pattern -> PatternCompiler.check(context, "fields", pattern));
    checkClashes(context, fields, additionalFields);
    fields.forEach((name, pattern) -> checkName(context, "fields", name, null));
    additionalFields.forEach((name, value) -> checkName(context, "additionalFields", name, value));
  }

  /** Warns of a field that the form cannot write under the config's name for it. */
  void checkName(CheckContext context, String option, String name, @Nullable Object value) {}

  static void checkClashes(
      CheckContext context, Map<String, String> patterns, Map<String, Object> constants) {
    for (String name : patterns.keySet()) {
      if (constants.containsKey(name)) {
        context.warn("fields", "\"" + name + "\" has no effect, since additionalFields has it too");
      }
    }
  }

  /** Builds the layout. */
  @Override
  public Layout build(BuildContext context) {
    JsonFields form = new JsonFields(Map.of(), dialect());
    addFields(form, context);
    if (caller) {
      context.require(Need.CALLER);
      addCaller(form);
    }
    return new JsonLayout(complete(form, fields, additionalFields, context), ending(), mediaType());
  }

  /** Adds the fields that the config and the application name. */
  Line complete(
      JsonFields form,
      Map<String, String> patterns,
      Map<String, Object> constants,
      BuildContext context) {
    form.addPatterns(patterns, context);
    form.addConstants(constants);
    return form.members(true, Set.of(), true);
  }

  static PatternConverter markerNames() {
    return JsonSteps.value(event -> event.markers().stream().map(Markers::name).toList());
  }

  static PatternConverter ofLevel(Function<Level, Object> value) {
    return new BySource(JsonSteps.value(event -> value.apply(event.level())));
  }
}
