package dev.sluice.convert.internal.logback;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.convert.internal.block.Options;
import dev.sluice.convert.internal.block.Variables;
import dev.sluice.convert.internal.source.Element;
import dev.sluice.convert.internal.source.Logic;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Decides one {@code <if>}, as it comes out while no variable is set. */
final class IfCondition {
  private static final String TEXT = "\\s*\"([^\"\\\\]*+)\"\\s*";
  private static final Pattern FUNCTION =
      Pattern.compile("(\\w++)\\s*\\(" + TEXT + "(?:," + TEXT + ")?\\)");
  private static final Pattern METHOD =
      Pattern.compile(
          "(?:p|property)\\("
              + TEXT
              + "\\)\\s*(?:\\.(\\w++)\\((?:"
              + TEXT
              + ")?\\)|([=!]=)"
              + TEXT
              + ")");
  private static final Pattern CONSTANT_FIRST =
      Pattern.compile(
          TEXT + "\\.(equals|equalsIgnoreCase)\\(\\s*(?:p|property)\\(" + TEXT + "\\)\\s*\\)");
  private static final String UNSET = "\0";

  private final Reading reading;
  private final Options notes;
  private final Element section;
  private boolean readsVariables;

  IfCondition(Reading reading, Options notes, Element section) {
    this.reading = reading;
    this.notes = notes;
    this.section = section;
  }

  /**
   * The argument is the {@code <condition>} before it, without which its attribute is the
   * condition.
   */
  boolean holds(@Nullable Element condition) {
    Boolean answer =
        condition == null
            ? expression(reading.attribute(section, "condition", notes))
            : ofClass(new Bean(condition, reading, notes));
    boolean holds = Boolean.TRUE.equals(answer);
    String taken = "it is taken as " + holds;
    if (answer == null) {
      notes.differs(section, "the condition is not understood; " + taken);
    } else if (readsVariables) {
      notes.differs(
          section, "a block has no conditions; " + taken + ", as it is while no variable is set");
    } else {
      notes.remark(section, "the condition is always " + holds);
    }
    if (condition == null) {
      notes.differs(
          section, "the condition attribute is read as in Logback 1.2; 1.6 skips both branches");
    }
    return holds;
  }

  private @Nullable Boolean ofClass(Bean bean) {
    String key = requireNonNullElse(bean.raw("key"), "");
    return switch (bean.type()) {
      case "core.boolex.ExpressionPropertyCondition" -> expression(bean.raw("expression"));
      case "core.boolex.IsPropertyDefinedCondition" -> function("isDefined", key, "");
      case "core.boolex.IsPropertyNullCondition" -> function("isNull", key, "");
      case "core.boolex.PropertyEqualityCondition" ->
          method("equals", key, whileUnset(requireNonNullElse(bean.raw("value"), "")));
      default -> null;
    };
  }

  private @Nullable Boolean expression(@Nullable String text) {
    return text == null ? null : Logic.parse(whileUnset(text)).evaluate(this::term);
  }

  private @Nullable Boolean term(String term) {
    Matcher found = FUNCTION.matcher(term);
    if (found.matches()) {
      return function(found.group(1), found.group(2), requireNonNullElse(found.group(3), ""));
    }
    found = METHOD.matcher(term);
    if (found.matches()) {
      return found.group(2) != null
          ? method(found.group(2), found.group(1), requireNonNullElse(found.group(3), ""))
          : method(found.group(4), found.group(1), found.group(5));
    }
    found = CONSTANT_FIRST.matcher(term);
    if (found.matches()) {
      return method(found.group(2), found.group(3), found.group(1));
    }
    return term.matches("true|false") ? Boolean.valueOf(term) : null;
  }

  private @Nullable Boolean function(String name, String key, String argument) {
    String value = valueOf(key);
    return switch (name) {
      case "isDefined" -> !value.equals(UNSET);
      case "isNull" -> value.equals(UNSET);
      case "propertyEquals" -> value.equals(argument);
      case "propertyContains" -> !value.equals(UNSET) && value.contains(argument);
      default -> null;
    };
  }

  private @Nullable Boolean method(String name, String key, String argument) {
    String value = valueOf(key).replace(UNSET, "");
    return switch (name) {
      case "equals", "==" -> value.equals(argument);
      case "!=" -> !value.equals(argument);
      case "equalsIgnoreCase" -> value.equalsIgnoreCase(argument);
      case "contains" -> value.contains(argument);
      case "startsWith" -> value.startsWith(argument);
      case "endsWith" -> value.endsWith(argument);
      case "isEmpty" -> value.isEmpty();
      default -> null;
    };
  }

  private String valueOf(String key) {
    return whileUnset(reading.scope().lookUp(key, () -> UNSET, section, notes));
  }

  private String whileUnset(String text) {
    readsVariables |= Variables.areIn(text);
    return Scope.whileUnset(text);
  }
}
