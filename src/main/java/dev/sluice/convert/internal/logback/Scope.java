package dev.sluice.convert.internal.logback;

import dev.sluice.convert.internal.block.Options;
import dev.sluice.convert.internal.block.Variables;
import dev.sluice.convert.internal.source.Element;
import dev.sluice.convert.internal.source.Substitution;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A file's properties. Its own are filled in, and any other becomes a variable of the block. */
final class Scope {
  /** Stands for the host's name. Patterns and file names have a word for it. */
  static final String HOST = Variables.environment("HOSTNAME", null);

  /** Stands for the value that a SiftingAppender sifts by. */
  static final String ROUTE = Variables.systemProperty("%route", null);

  private final Substitution substitution = new Substitution();
  private final Map<String, String> local = new HashMap<>();
  private final Map<String, String> context = new HashMap<>();
  private final Map<String, String> system = new HashMap<>();

  /** Properties that the host may or may not supply, each as a function of its default. */
  private final Map<String, UnaryOperator<String>> optional = new HashMap<>();

  private final Map<String, String> timestamps = new HashMap<>();
  private String contextName = "default";
  private boolean notesRedefinitions;

  /** An element's text, trimmed, with its variables replaced. */
  String resolve(Element source, Options notes) {
    String text = source.text().trim();
    if (text.chars().map(c -> c == '{' ? 1 : c == '}' ? -1 : 0).sum() != 0) {
      notes.differs(source, "Logback 1.6 cannot read a value whose braces do not pair up");
    }
    if (text.contains("$${")) {
      notes.differs(source, "Logback took a variable after a dollar sign for text");
    }
    return substitution
        .apply(text, source.line(), (name, otherwise) -> lookUp(name, otherwise, source, notes))
        .trim();
  }

  String lookUp(String name, @Nullable Supplier<String> otherwise, Element source, Options notes) {
    if (Variables.areIn(name)) {
      notes.differs(
          source, "a variable's name is made from another variable, which is taken as unset");
      return lookUp(whileUnset(name), otherwise, source, notes);
    }
    if (name.equalsIgnoreCase("HOSTNAME") && !local.containsKey(name)) {
      return context.computeIfAbsent("HOSTNAME", unused -> HOST);
    }
    String own = local.getOrDefault(name, name.equals("CONTEXT_NAME") ? contextName : shared(name));
    if (own != null) {
      return own;
    }
    String fallback = otherwise == null ? null : otherwise.get();
    UnaryOperator<String> supplied = optional.get(name);
    if (supplied != null) {
      return supplied.apply(fallback != null ? fallback : outside(name, null));
    } else if (!Variables.isName(name)) {
      notes.remark(source, "Logback finds no value for a variable here; a default follows \":-\"");
      return fallback != null ? fallback : name + "_IS_UNDEFINED";
    }
    return outside(name, fallback);
  }

  /**
   * Logback asks the system properties and then the environment, where a shell sets no dotted name.
   */
  private static String outside(String name, @Nullable String otherwise) {
    return Variables.systemProperty(
        name, name.matches("\\w+") ? Variables.environment(name, otherwise) : otherwise);
  }

  /** What Logback makes of a text while no variable is set. */
  static String whileUnset(String text) {
    return Variables.withDefaults(text, name -> name.replaceFirst("^\\w+:", "") + "_IS_UNDEFINED");
  }

  void set(String name, String value, @Nullable String scope, Element source, Options notes) {
    Map<String, String> values =
        "context".equalsIgnoreCase(scope)
            ? context
            : "system".equalsIgnoreCase(scope) ? system : local;
    String earlier = values.put(name, value);
    if (notesRedefinitions && earlier != null && !earlier.equals(value)) {
      notes.remark(
          source,
          "as from Logback 1.3, this value of "
              + name
              + " also holds for the appenders and loggers above; in 1.2 it did not");
    }
    if ("system".equalsIgnoreCase(scope)) {
      notes.remark(source, name + " is filled in here, and no longer set as a system property");
    }
  }

  void setOptional(String name, UnaryOperator<String> withDefault) {
    optional.put(name, withDefault);
  }

  /** Reads a part of the file in which a name has another value. */
  void with(String name, String value, Runnable part) {
    Map<String, String> before = new HashMap<>(local);
    local.put(name, value);
    part.run();
    local.clear();
    local.putAll(before);
  }

  /** What {@code %property} finds of the file's own; null for nothing. */
  @Nullable String shared(String name) {
    return context.getOrDefault(name, system.get(name));
  }

  boolean isOptional(String name) {
    return optional.containsKey(name);
  }

  /** The date format for each variable that stands for the time of the start. */
  Map<String, String> timestamps() {
    return timestamps;
  }

  String contextName() {
    return contextName;
  }

  /** A context keeps the first name that it is given. */
  void nameContext(String name) {
    if (contextName.equals("default") && !name.isEmpty()) {
      contextName = name;
    }
  }

  void noteRedefinitions(boolean wanted) {
    notesRedefinitions = wanted;
  }
}
