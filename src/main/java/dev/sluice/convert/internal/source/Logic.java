package dev.sluice.convert.internal.source;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * An expression of {@code !}, {@code &}, {@code |} and parentheses, in Java's spelling or Spring's.
 */
public record Logic(Kind kind, String term, List<Logic> parts) {
  private static final int MAX_NESTING = 16;

  public enum Kind {
    TERM,
    NOT,
    ALL,
    ANY
  }

  /** What it cannot take apart is a term, which the caller will not know. */
  public static Logic parse(String text) {
    return parse(text.strip(), 0);
  }

  private static Logic parse(String text, int nesting) {
    if (nesting < MAX_NESTING) {
      for (Kind kind : List.of(Kind.ANY, Kind.ALL)) {
        List<String> operands = split(text, kind == Kind.ANY ? '|' : '&');
        if (operands.size() > 1) {
          return new Logic(
              kind, "", operands.stream().map(each -> parse(each, nesting + 1)).toList());
        }
      }
      if (text.startsWith("!")) {
        return new Logic(Kind.NOT, "", List.of(parse(text.substring(1).strip(), nesting + 1)));
      } else if (text.startsWith("(") && text.endsWith(")")) {
        return parse(text.substring(1, text.length() - 1).strip(), nesting + 1);
      }
    }
    return new Logic(Kind.TERM, text, List.of());
  }

  /** Splits outside quotes and parentheses. */
  private static List<String> split(String text, char operator) {
    List<String> operands = new ArrayList<>();
    int depth = 0;
    int from = 0;
    boolean quoted = false;
    for (int i = 0; i <= text.length(); i++) {
      if (i == text.length() || (text.charAt(i) == operator && depth == 0 && !quoted)) {
        operands.add(text.substring(from, i).strip());
        from = i + 1;
      } else if (text.charAt(i) == '"') {
        quoted = !quoted;
      } else if (!quoted) {
        depth += text.charAt(i) == '(' ? 1 : text.charAt(i) == ')' ? -1 : 0;
      }
    }
    operands.removeIf(String::isEmpty);
    return operands;
  }

  /** Null if the answer for a term is null. */
  public @Nullable Boolean evaluate(Function<String, @Nullable Boolean> answers) {
    if (kind == Kind.TERM) {
      return answers.apply(term);
    }
    int held = 0;
    for (Logic part : parts) {
      Boolean holds = part.evaluate(answers);
      if (holds == null) {
        return null;
      }
      held += holds ? 1 : 0;
    }
    return kind == Kind.NOT ? held == 0 : kind == Kind.ANY ? held > 0 : held == parts.size();
  }
}
