package dev.sluice.convert.internal.logback;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.convert.internal.block.PatternText;
import dev.sluice.convert.internal.block.Variables;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Writes Logback's words as Sluice's. It drops the options that Logback ignores, since Sluice may
 * read them.
 */
final class Words {
  /** No pattern can spell this name. */
  static final String IMPLIED_EXCEPTION = "implied exception";

  // Noncharacters, for what is known only once the variables are back in their places.
  private static final String HOST = "\uFDE8";
  private static final String ROUTE = "\uFDE9";
  private static final String VALUE = "\uFDEA";

  private static final String COLOURS =
      "black|gray|highlight|red|green|yellow|blue|magenta|cyan|white|bold(Red|Green|Yellow|Blue|Magenta|Cyan|White)";

  private final Bean bean;
  private final String property;
  private final WordRules rules;
  private final boolean mayHaveOwnWords;
  private final WordOptions options;
  private final AddedWords added;
  private final List<String> values = new ArrayList<>();
  private boolean showsException;

  Words(Bean bean, String property, boolean mayHaveOwnWords) {
    this.bean = bean;
    this.property = property;
    rules = bean.reading().words();
    this.mayHaveOwnWords = mayHaveOwnWords || rules.hasUnseenRules();
    options = new WordOptions(bean, property);
    added = new AddedWords(bean, property, this::inner);
  }

  /** Takes the stand-ins of {@link Scope} out of the variables, since they become words. */
  static String marked(String pattern) {
    return pattern.replace(Scope.HOST, HOST).replace(Scope.ROUTE, ROUTE);
  }

  String unmarked(String pattern) {
    return Pattern.compile(VALUE + "(\\d+)" + VALUE)
        .matcher(pattern)
        .replaceAll(found -> Matcher.quoteReplacement(values.get(Integer.parseInt(found.group(1)))))
        .replace(HOST, Scope.HOST)
        .replace(ROUTE, Scope.ROUTE);
  }

  boolean showsException() {
    return showsException || added.showsException();
  }

  /** Inside {@code %prefix}, each word has its name before it. */
  PatternText write(List<Piece> pieces, boolean labelled) {
    PatternText out = new PatternText();
    for (Piece piece : pieces) {
      if (piece instanceof Piece.Word word) {
        word(word, labelled, out);
      } else if (piece instanceof Piece.Text text) {
        literal(text.text(), out);
      }
    }
    return out;
  }

  private PatternText literal(String text, PatternText out) {
    for (String part : text.split("(?=[" + HOST + ROUTE + "])|(?<=[" + HOST + ROUTE + "])", -1)) {
      switch (part) {
        case HOST -> out.word("", "host", List.of());
        case ROUTE -> out.word("", "X", List.of(rules.siftedBy()));
        default -> out.literal(part);
      }
    }
    return out;
  }

  private void word(Piece.Word word, boolean labelled, PatternText out) {
    String name = word.name();
    String type = rules.classOf(name);
    String boot =
        type != null
            ? WordRules.BOOT_WORDS.get(type)
            : mayHaveOwnWords && WordRules.BOOT_WORDS.containsValue(name) ? name : null;
    if (boot != null) {
      added.boot(boot, word, out);
    } else if (type != null) {
      added.foreign(word, type, out);
    } else if (!composite(word, out) && (word.inner() != null || !plain(word, labelled, out))) {
      if (mayHaveOwnWords) {
        added.foreign(word, "a class", out);
      } else {
        bean.remark(
            property,
            "Logback knows no %"
                + name
                + (word.inner() == null ? "" : "(...)")
                + ", and writes %PARSER_ERROR in its place");
        out.literal("%PARSER_ERROR[" + name + "]");
      }
    }
  }

  private boolean composite(Piece.Word word, PatternText out) {
    String name = word.name();
    if (name.equals("replace") && word.options().size() >= 2) {
      out.group(word.width(), name, inner(word), word.options().subList(0, 2));
    } else if (name.matches("|replace|prefix|" + COLOURS)) {
      out.group(word.width(), name.equals("replace") ? "" : name, inner(word), List.of());
    } else {
      return false;
    }
    return true;
  }

  private boolean plain(Piece.Word word, boolean labelled, PatternText out) {
    Scope scope = bean.reading().scope();
    String key = word.firstOption("");
    List<String> trace = options.ofTrace(word);
    if (trace != null) {
      showsException = true;
      out.word(word.width(), "stackTrace", trace);
    } else if (word.name().matches("cn|contextName")) {
      constant(word, scope.contextName(), labelled ? "contextName" : null, out);
    } else if (word.name().matches("sn|sequenceNumber") && !rules.hasSequenceNumbers()) {
      constant(word, "0", labelled ? "sequenceNumber" : null, out);
    } else if (word.name().equals("property")
        && (key.isEmpty() || scope.shared(key) != null || scope.isOptional(key))) {
      String value =
          scope.isOptional(key)
              ? scope.lookUp(key, () -> "null", bean.element(), bean.notes())
              : scope.shared(key);
      constant(
          word,
          requireNonNullElse(value, "Property_HAS_NO_KEY"),
          labelled && value != null ? key : null,
          out);
    } else {
      List<String> kept = options.of(word);
      if (kept == null) {
        return false;
      }
      showsException |= word.name().startsWith("nopex");
      out.word(word.width(), word.name(), kept);
    }
    return true;
  }

  private void constant(Piece.Word word, String given, @Nullable String label, PatternText out) {
    String value = marked(given);
    boolean hasVariables = Variables.areIn(value);
    if (hasVariables) {
      values.add(value.replaceAll("[\\\\%()]", "\\\\$0"));
      value = VALUE + (values.size() - 1) + VALUE;
    }
    out.literal(label == null ? "" : label + "=");
    if (hasVariables || (label == null && !word.width().isEmpty())) {
      out.group(word.width(), "", literal(value, new PatternText()), List.of());
    } else {
      literal(value, out);
    }
  }

  private PatternText inner(Piece.Word word) {
    return write(requireNonNullElse(word.inner(), List.of()), word.name().equals("prefix"));
  }
}
