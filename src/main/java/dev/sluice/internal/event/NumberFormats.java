package dev.sluice.internal.event;

import java.text.ChoiceFormat;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The placeholders of the static API: beside {@code {}}, number formats such as {@code {0.00}}, and
 * choices such as {@code {0#none|1#one|1<{} of them}}.
 */
public final class NumberFormats {
  private static final Pattern PLACEHOLDER =
      Pattern.compile(
          "\\{}|\\{([^{}\":|0#]*+[0#][^{}\":|]*+|-?[\\d.]++[#<][^{}|]*+(?:\\{[^{}]*+}[^{}|]*+)?\\|(?:[^{}]++|\\{[^{}]*+})*+)}");

  private NumberFormats() {}

  /**
   * Sets an event's message. Nothing of the application's is called until the message is read, and
   * that may be never.
   */
  public static void fill(
      LiveEvent event,
      String format,
      @Nullable Object @Nullable [] arguments,
      @Nullable Throwable thrown) {
    @Nullable Object[] lazy =
        arguments == null
            ? new Object[0]
            : Arrays.copyOf(arguments, arguments.length, Object[].class);
    for (int i = 0; i < lazy.length; i++) {
      Supplier<?> supplier = ForeignFunctions.asSupplier(lazy[i]);
      if (supplier != null) {
        lazy[i] = new Lazy(supplier, "");
      }
    }
    event.setMessage(
        lazy.length > 0 && hasFormats(format)
            ? simplify(EventCut.text(format, TextLimit.chars()), lazy)
            : format,
        lazy,
        thrown);
  }

  private static boolean hasFormats(String format) {
    for (int brace = format.indexOf('{'); brace >= 0; brace = format.indexOf('{', brace + 1)) {
      if (!format.startsWith("{}", brace)) {
        return true;
      }
    }
    return false;
  }

  /** Makes each placeholder a plain one, and moves its format to its argument. */
  private static String simplify(String format, @Nullable Object[] arguments) {
    Matcher placeholder = PLACEHOLDER.matcher(format);
    StringBuilder plain = new StringBuilder();
    int next = 0;
    while (next < arguments.length && placeholder.find()) {
      Object argument = arguments[next];
      if (placeholder.start() > 0 && format.charAt(placeholder.start() - 1) == '\\') {
        continue;
      }
      if (placeholder.group(1) != null) {
        arguments[next] =
            new Lazy(
                argument instanceof Lazy lazy ? lazy.value : () -> argument, placeholder.group(1));
      }
      placeholder.appendReplacement(plain, "{}");
      next++;
    }
    return placeholder.appendTail(plain).toString();
  }

  private static String format(Number number, String pattern) {
    if (!pattern.contains("|")) {
      return new DecimalFormat(pattern, DecimalFormatSymbols.getInstance(Locale.ROOT))
          .format(number);
    }
    String chosen = new ChoiceFormat(pattern.replaceAll("\\{[^{}]*}", "'$0'")).format(number);
    return PLACEHOLDER
        .matcher(chosen)
        .replaceAll(
            inner ->
                Matcher.quoteReplacement(
                    inner.group(1) == null ? number.toString() : format(number, inner.group(1))));
  }

  private record Lazy(Supplier<? extends @Nullable Object> value, String pattern) {
    @Override
    public String toString() {
      Object supplied = Values.supplied(value);
      try {
        return supplied instanceof Number number && !pattern.isEmpty()
            ? format(number, pattern)
            : Values.text(supplied);
      } catch (Throwable malformedOrFailing) {
        return Values.text(supplied);
      }
    }
  }
}
