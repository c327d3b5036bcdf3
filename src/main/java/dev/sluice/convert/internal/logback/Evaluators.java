package dev.sluice.convert.internal.logback;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.convert.internal.block.Options;
import dev.sluice.convert.internal.source.Logic;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns evaluators, and Janino's simpler expressions, into conditions. */
final class Evaluators {
  private static final String TEXT = "\\s*\"([^\"\\\\]*+)\"\\s*";
  private static final String MESSAGE =
      "(?:message|formattedMessage|event\\.get(?:Formatted)?Message\\(\\))";
  private static final String LOGGER = "(?:logger|event\\.getLoggerName\\(\\))";
  private static final String LEVEL = "\\s*(?:Level\\.)?(TRACE|DEBUG|INFO|WARN|ERROR)(?:_INT)?";
  private static final String CLASS = "([\\w.$]++)";

  private record Term(Pattern form, Function<String, Options> condition) {
    Term(String form, Function<String, Options> condition) {
      this(Pattern.compile(form + "()"), condition);
    }
  }

  private static final List<Term> TERMS =
      List.of(
          new Term(MESSAGE + "\\.contains\\(" + TEXT + "\\)", text -> regex("", text, "")),
          new Term(MESSAGE + "\\.startsWith\\(" + TEXT + "\\)", text -> regex("^", text, "")),
          new Term(MESSAGE + "\\.endsWith\\(" + TEXT + "\\)", text -> regex("", text, "\\z")),
          new Term(MESSAGE + "\\.equals\\(" + TEXT + "\\)", text -> regex("^", text, "\\z")),
          new Term(LOGGER + "\\.contains\\(" + TEXT + "\\)", text -> logger("*" + text + "*")),
          new Term(LOGGER + "\\.startsWith\\(" + TEXT + "\\)", text -> logger(text + "*")),
          new Term(LOGGER + "\\.equals\\(" + TEXT + "\\)", Evaluators::logger),
          new Term("level\\s*==" + LEVEL, level -> Options.ofType("level").put("level", level)),
          new Term("level\\s*>=" + LEVEL, Evaluators::threshold),
          new Term("level\\s*<" + LEVEL, level -> not(threshold(level))),
          new Term("level\\s*<=" + LEVEL, level -> Options.ofType("level").put("max", level)),
          new Term("level\\s*>" + LEVEL, level -> not(Options.ofType("level").put("max", level))),
          new Term("mdc\\.containsKey\\(" + TEXT + "\\)", Evaluators::mdc),
          new Term("mdc\\.get\\(" + TEXT + "\\)\\s*!=\\s*null", Evaluators::mdc),
          new Term("mdc\\.get\\(" + TEXT + "\\)\\s*==\\s*null", key -> not(mdc(key))),
          new Term("marker\\.contains\\(" + TEXT + "\\)", name -> marker(List.of(name))),
          new Term("marker\\s*!=\\s*null", unused -> Options.ofType("marker")),
          new Term("marker\\s*==\\s*null", unused -> not(Options.ofType("marker"))),
          new Term("throwable\\s*!=\\s*null", unused -> Options.ofType("exception")),
          new Term("throwable\\s*==\\s*null", unused -> not(Options.ofType("exception"))),
          new Term("throwable\\s+instanceof\\s+" + CLASS, Evaluators::exception));

  private Evaluators() {}

  /** Null if it is left out. */
  static @Nullable Options read(Bean bean) {
    bean.skip("name");
    var unused = bean.attribute("name");
    switch (bean.type()) {
      case "classic.boolex.OnErrorEvaluator" -> {
        return threshold("ERROR");
      }
      case "classic.boolex.OnMarkerEvaluator" -> {
        List<String> names = bean.texts("marker");
        // Without names it matches nothing, and Sluice's would match any marker.
        return names.isEmpty() ? threshold("OFF") : marker(names);
      }
      case "classic.boolex.ExceptionMatchEvaluator" -> {
        bean.differs("Sluice's filter matches the exception's subclasses too");
        String name = bean.text("exceptionClass");
        return name == null ? null : exception(name);
      }
      case "", "classic.boolex.JaninoEventEvaluator" -> {
        String script = requireNonNullElse(bean.text("expression"), "");
        Options condition =
            condition(Logic.parse(script.replaceFirst("^return\\b", "").replaceFirst(";$", "")));
        bean.leaveOut(
            condition == null
                ? "the filter is left out, as its script is no simple condition"
                : "the script is read as in Logback 1.2; 1.6 runs none");
        return condition;
      }
      default -> {
        bean.leaveOut("the filter with " + bean.className() + " is left out");
        return null;
      }
    }
  }

  private static @Nullable Options condition(Logic logic) {
    if (logic.kind() == Logic.Kind.TERM) {
      for (Term term : TERMS) {
        Matcher found = term.form().matcher(logic.term());
        if (found.matches()) {
          return term.condition().apply(found.group(1));
        }
      }
      return null;
    }
    List<Options> parts = new ArrayList<>();
    for (Logic part : logic.parts()) {
      Options condition = condition(part);
      if (condition == null) {
        return null;
      }
      parts.add(condition);
    }
    return Options.ofType(logic.kind().name().toLowerCase(Locale.ROOT)).put("filters", parts);
  }

  private static Options regex(String before, String text, String after) {
    return Options.ofType("regex")
        .put("regex", before + text.replaceAll("[.^$|?*+()\\[\\]{}]", "\\\\$0") + after);
  }

  private static Options logger(String pattern) {
    return Options.ofType("logger").put("pattern", pattern);
  }

  private static Options threshold(String level) {
    return Options.ofType("threshold").put("level", level);
  }

  private static Options mdc(String key) {
    return Options.ofType("mdc").put("key", key);
  }

  private static Options marker(List<String> names) {
    return Options.ofType("marker").put("names", names);
  }

  private static Options exception(String name) {
    return Options.ofType("exception")
        .put("classes", List.of(name.contains(".") ? name : "java.lang." + name))
        .put("causes", false);
  }

  private static Options not(Options condition) {
    return Options.ofType("not").put("filters", List.of(condition));
  }
}
