package dev.sluice.internal.pattern;

import dev.sluice.spi.PatternConverterFactory;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The words that a pattern may use. */
final class Vocabulary {
  private static final Map<String, Meaning> BUILT_IN = new HashMap<>();

  /** The words that a jar may have contributed before they were built in. It then keeps them. */
  private static final Set<String> YIELDING =
      Set.of(
          "clr",
          "esb",
          "correlationId",
          "applicationName",
          "wex",
          "wEx",
          "kv",
          "sortedMdc",
          "host",
          "l",
          "stackTrace",
          "notEmpty",
          "equals",
          "equalsIgnoreCase",
          "maxLen",
          "enc");

  /** The words that may have their inner pattern in braces, as in Log4j 2. */
  private static final Set<String> BRACED =
      Set.of("style", "highlight", "notEmpty", "equals", "equalsIgnoreCase", "maxLen", "enc");

  static {
    Vocabulary all = new Vocabulary();
    EventWords.addTo(all);
    TimeWords.addTo(all);
    CallerWords.addTo(all);
    TraceWords.addTo(all);
    WrappingWords.addTo(all);
    BootWords.addTo(all);
    Log4jWords.addTo(all);
  }

  /**
   * A word's factory, with its main name. A word that shows the exception keeps one from being
   * implied.
   */
  record Meaning(String name, boolean showsException, PatternConverterFactory factory) {}

  private Vocabulary() {}

  /** Adds a built-in word under each of its space-separated names, the main one first. */
  void add(String names, PatternConverterFactory factory) {
    add(names, false, factory);
  }

  /** Adds a word that shows the exception. */
  void addTrace(String names, PatternConverterFactory factory) {
    add(names, true, factory);
  }

  private void add(String names, boolean showsException, PatternConverterFactory factory) {
    String[] each = names.split(" ", -1);
    for (String name : each) {
      BUILT_IN.put(name, new Meaning(each[0], showsException, factory));
    }
  }

  static @Nullable Meaning find(String name, Map<String, PatternConverterFactory> contributed) {
    PatternConverterFactory factory = contributed.get(name);
    if (factory != null && BUILT_IN.containsKey(name) && !YIELDING.contains(name)) {
      throw new IllegalArgumentException(
          "%"
              + name
              + " is built in, and "
              + factory.getClass().getName()
              + " claims it too; rename that one");
    }
    return factory == null ? BUILT_IN.get(name) : new Meaning(name, false, factory);
  }

  /** A contributed word of the same name has options in its braces. */
  static boolean takesPatternInBraces(
      String name, Map<String, PatternConverterFactory> contributed) {
    return BRACED.contains(name) && !contributed.containsKey(name);
  }

  static Set<String> names(Map<String, PatternConverterFactory> contributed) {
    Set<String> names = new TreeSet<>(BUILT_IN.keySet());
    names.addAll(contributed.keySet());
    names.remove("");
    return names;
  }
}
