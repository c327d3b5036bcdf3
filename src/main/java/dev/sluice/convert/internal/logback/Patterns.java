package dev.sluice.convert.internal.logback;

import dev.sluice.convert.internal.block.Variables;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** Translates the pattern of one property, and keeps its variables. */
final class Patterns {
  private final Bean bean;
  private final String property;
  private final boolean mayHaveOwnWords;
  private boolean losesVariable;

  /** The last argument is for a class that may add words to Logback's. */
  Patterns(Bean bean, String property, boolean mayHaveOwnWords) {
    this.bean = bean;
    this.property = property;
    this.mayHaveOwnWords = mayHaveOwnWords;
  }

  /** For a whole event, so with the implied exception. Null if Logback cannot read it. */
  @Nullable String line(String pattern) {
    return translate(pattern, true);
  }

  /** For a part of the output. Null if Logback cannot read it. */
  @Nullable String fragment(String pattern) {
    return translate(pattern, false);
  }

  private @Nullable String translate(String given, boolean impliesException) {
    String pattern = Words.marked(given);
    try {
      // The exception's word may stand in a variable's default.
      Words trial = words();
      var unused =
          write(
              Variables.withDefaults(pattern, unset -> String.valueOf(Variables.PLACEHOLDER)),
              trial,
              false);
      boolean addsException = impliesException && !trial.showsException();
      String translated = keepingVariables(pattern, addsException);
      if (losesVariable) {
        bean.differs(
            property,
            "the pattern's variables are taken as unset, since one stands where Logback ignores"
                + " it");
        translated = keepingVariables(Scope.whileUnset(pattern), addsException);
      }
      return bean.settled(property, translated);
    } catch (IllegalArgumentException e) {
      bean.differs(property, "the pattern is left out: " + e.getMessage());
      return null;
    }
  }

  private String keepingVariables(String pattern, boolean addsException) {
    Words words = words();
    // The whole pattern is translated first, and then the defaults in it.
    AtomicBoolean isWhole = new AtomicBoolean(true);
    return words.unmarked(
        Variables.translate(
            pattern,
            part ->
                isWhole.getAndSet(false)
                    ? write(part, words, addsException)
                    : closed(write(part, words, false))));
  }

  private String write(String pattern, Words words, boolean addsException) {
    List<Piece> pieces = PatternSyntax.parse(pattern, slip -> bean.remark(property, slip));
    if (addsException) {
      pieces.add(new Piece.Word("", Words.IMPLIED_EXCEPTION, null, List.of()));
    }
    String written = words.write(pieces, false).toString();
    losesVariable |= placeholders(written) != placeholders(pattern);
    return written;
  }

  /** A word may follow a default, and straight after a group it would be text. */
  private static String closed(String part) {
    return part.endsWith(")") && !part.endsWith("\\)") ? part + "{}" : part;
  }

  private Words words() {
    return new Words(bean, property, mayHaveOwnWords);
  }

  private static long placeholders(String text) {
    return text.chars().filter(c -> c == Variables.PLACEHOLDER).count();
  }
}
