package dev.sluice.convert.internal.source;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Replaces {@code ${name}} and {@code ${name:-default}} in a file's values, within limits that stop
 * variables that refer to each other or double at each step.
 */
public final class Substitution {
  private static final int MAX_NESTING = 32;
  private static final int MAX_CHARS = 16 << 20;

  /** What a library makes of one variable. It may call {@link #apply} again. */
  @FunctionalInterface
  public interface Resolver {
    /** The name has had its own variables replaced, and so has the default once it is asked for. */
    String resolve(String name, @Nullable Supplier<String> otherwise);
  }

  private int nesting;
  private long spent;

  /** An opening that is never closed stays text. Throws {@link UnreadableException}. */
  public String apply(String text, int line, Resolver resolver) {
    if (++nesting > MAX_NESTING) {
      throw new UnreadableException(
          line, "variables refer to each other in a circle, or nest too deeply");
    }
    StringBuilder out = new StringBuilder();
    int from = 0;
    for (int start = text.indexOf("${"); start >= 0; start = text.indexOf("${", from)) {
      int end = outermost(text, start + 2, "}");
      if (end < 0) {
        break;
      }
      String value = resolve(text.substring(start + 2, end), line, resolver);
      spend(value.length() + end - start, line);
      out.append(text, from, start).append(value);
      from = end + 1;
    }
    nesting--;
    return out.append(text, from, text.length()).toString();
  }

  private String resolve(String expression, int line, Resolver resolver) {
    int split = outermost(expression, 0, ":-");
    return resolver.resolve(
        apply(split < 0 ? expression : expression.substring(0, split), line, resolver),
        split < 0 ? null : () -> apply(expression.substring(split + 2), line, resolver));
  }

  private void spend(int chars, int line) {
    spent += chars;
    if (spent > MAX_CHARS) {
      throw new UnreadableException(line, "with its variables replaced, the config is over 16MiB");
    }
  }

  /** Where a text next stands outside any braces; -1 if nowhere. */
  private static int outermost(String text, int from, String wanted) {
    int depth = 0;
    for (int i = from; i < text.length(); i++) {
      if (depth == 0 && text.startsWith(wanted, i)) {
        return i;
      }
      depth += text.charAt(i) == '{' ? 1 : text.charAt(i) == '}' ? -1 : 0;
    }
    return -1;
  }
}
