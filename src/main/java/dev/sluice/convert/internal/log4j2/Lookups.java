package dev.sluice.convert.internal.log4j2;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.convert.internal.block.Variables;
import dev.sluice.convert.internal.source.Substitution;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Replaces {@code ${prefix:key:-default}} as Log4j does: once as the file is read, which turns
 * {@code $${...}} into {@code ${...}}, and in some values again for each event.
 */
final class Lookups {
  private static final String DEFERRED = "\uFDEB{";

  /** Log4j counts only the braces of lookups, so the others are hidden from the substitution. */
  private static final String PLAIN_BRACE = "\uFDEC";

  private static final String OF_THE_PROCESS =
      "base64|bundle|docker|java|jvmrunargs|k8s|log4j|main|spring|web";

  private final Substitution substitution = new Substitution();
  private final Map<String, String> properties = new HashMap<>();
  private final Set<String> open = new HashSet<>();

  void define(Plugin property) {
    properties.put(property.text("name", ""), property.rawValue().replace("$${", "${"));
  }

  /** Returns a text with {@link Variables} and {@link EventLookup}s. */
  String apply(String text, Plugin at, boolean forEvent) {
    String hidden = text.replaceAll("(?<!\\$)\\{", PLAIN_BRACE).replace("$${", DEFERRED);
    return shown(
        substitution.apply(
            hidden, at.line(), (name, otherwise) -> resolve(shown(name), otherwise, at, forEvent)));
  }

  private static String shown(String hidden) {
    return hidden.replace(PLAIN_BRACE, "{").replace(DEFERRED, "${");
  }

  private String resolve(
      String name, @Nullable Supplier<String> otherwise, Plugin at, boolean forEvent) {
    if (Variables.areIn(name)) {
      at.differs("a lookup's key cannot have a variable, so that is fixed at its default");
      return resolve(Variables.atDefaults(name), otherwise, at, forEvent);
    }
    String unresolved = "${" + name + "}";
    if (!open.add(name)) {
      return otherwise == null ? unresolved : otherwise.get();
    }
    int colon = name.indexOf(':');
    String key = EventLookup.removeFrom(name.substring(colon + 1), at);
    String property = properties.get(key);
    String fallback =
        property != null
            ? apply(property, at, forEvent)
            : key.equals("hostName")
                ? new EventLookup("host", "", null).marked()
                : otherwise == null ? null : otherwise.get();
    open.remove(name);
    String value =
        lookUp(
            colon < 0 ? "" : name.substring(0, colon).toLowerCase(Locale.ROOT),
            key,
            unresolved.equals(fallback) ? null : fallback,
            at,
            forEvent);
    return value == null ? unresolved : value;
  }

  private static @Nullable String lookUp(
      String kind, String key, @Nullable String fallback, Plugin at, boolean forEvent) {
    if (kind.matches("sys|env") && Variables.isName(key)) {
      return kind.equals("sys")
          ? Variables.systemProperty(key, fallback)
          : Variables.environment(key, fallback);
    } else if (kind.equals("spring") && Variables.isName(key) && !key.startsWith("profiles.")) {
      return Variables.lookup(kind, key, fallback);
    }
    return switch (kind) {
      case "" -> {
        if (fallback == null) {
          at.remark(
              "no Property is named " + key + ", so the variable is text, as it was in Log4j");
        }
        yield fallback;
      }
      case "date" -> new EventLookup(forEvent ? "date" : "start", key, null).marked();
      case "ctx", "event", "marker", "map", "sd" ->
          forEvent
              ? new EventLookup(
                      kind, key, fallback == null ? null : EventLookup.removeFrom(fallback, at))
                  .marked()
              : fallback;
      case "lower" -> key.toLowerCase(Locale.ROOT);
      case "upper" -> key.toUpperCase(Locale.ROOT);
      default -> standIn(kind, key, fallback, at, forEvent);
    };
  }

  private static String standIn(
      String kind, String key, @Nullable String fallback, Plugin at, boolean forEvent) {
    String lost = "the lookup " + EventLookup.removeFrom(kind, at) + ": is not carried over";
    if (kind.equals("jndi") || !Variables.isName(key)) {
      at.differs(lost);
      return requireNonNullElse(fallback, "");
    } else if (forEvent && !kind.matches(OF_THE_PROCESS)) {
      at.differs(lost + "; an MDC value stands in for it");
      return new EventLookup(
              "ctx", key, EventLookup.removeFrom(requireNonNullElse(fallback, ""), at))
          .marked();
    }
    at.differs(lost + "; a system property stands in for it");
    return Variables.systemProperty(key, fallback);
  }
}
