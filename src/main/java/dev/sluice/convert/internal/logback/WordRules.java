package dev.sluice.convert.internal.logback;

import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a file says about the words of its patterns. */
final class WordRules {
  private static final String BOOT = "org.springframework.boot.logging.logback.";

  /** Sluice's word for each of Spring Boot's classes. */
  static final Map<String, String> BOOT_WORDS =
      Map.of(
          BOOT + "ColorConverter", "clr",
          BOOT + "CorrelationIdConverter", "correlationId",
          BOOT + "EnclosedInSquareBracketsConverter", "esb",
          BOOT + "ApplicationNameConverter", "applicationName",
          BOOT + "WhitespaceThrowableProxyConverter", "wex",
          BOOT + "ExtendedWhitespaceThrowableProxyConverter", "wEx");

  private final Map<String, String> classes = new HashMap<>();
  private final Set<String> evaluators = new HashSet<>();
  private boolean hasUnseenRules;
  private boolean showsJars;
  private boolean hasSequenceNumbers;
  private String siftedBy = "";

  void addRule(Bean rule) {
    String word = rule.attribute("conversionWord");
    String type = requireNonNullElse(rule.attribute("converterClass"), rule.className());
    if (word != null) {
      classes.put(word, rule.reading().imports().getOrDefault(type, type));
    }
  }

  /** The class that the file gives a word; null for none. */
  @Nullable String classOf(String word) {
    return classes.get(word);
  }

  void addEvaluator(Bean evaluator) {
    evaluators.add(requireNonNullElse(evaluator.attribute("name"), ""));
    evaluator.skipRest();
  }

  boolean isEvaluator(String option) {
    return evaluators.contains(option);
  }

  void addSequenceNumbers(Bean generator) {
    hasSequenceNumbers = true;
    generator.skipRest();
  }

  boolean hasSequenceNumbers() {
    return hasSequenceNumbers;
  }

  /** Says that a file which is not opened may add words. */
  void expectUnseenRules() {
    hasUnseenRules = true;
  }

  boolean hasUnseenRules() {
    return hasUnseenRules;
  }

  void showJars() {
    showsJars = true;
  }

  boolean showsJars() {
    return showsJars;
  }

  /**
   * Sets the option of {@code %X} that writes the value of the SiftingAppender that is being read.
   */
  void siftBy(String mdcOption) {
    siftedBy = mdcOption;
  }

  String siftedBy() {
    return siftedBy;
  }
}
