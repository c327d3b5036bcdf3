package dev.sluice.internal.pattern;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.spi.Conversion;
import dev.sluice.spi.Need;
import dev.sluice.spi.PatternConverter;
import dev.sluice.spi.Utf8Buffer;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The words for where a call was made. */
final class CallerWords {
  private static final Pattern RANGE = Pattern.compile("(?:(\\d{1,9})\\.\\.)?(\\d{1,9})");

  private CallerWords() {}

  static void addTo(Vocabulary words) {
    words.add("class C", CallerWords::className);
    words.add("method M", use -> part(use, (frame, out) -> out.append(frame.getMethodName())));
    words.add("line L", use -> part(use, (frame, out) -> out.append(frame.getLineNumber())));
    words.add("file F", CallerWords::fileName);
    words.add(
        "package",
        use ->
            part(
                use,
                (frame, out) ->
                    out.append(
                        frame.getClassName(),
                        0,
                        Math.max(0, frame.getClassName().lastIndexOf('.')))));
    words.add("l", use -> part(use, (frame, out) -> out.append(frame.toString())));
    words.add("caller", CallerWords::stack);
  }

  private static PatternConverter className(Conversion use) {
    Abbreviation abbreviation = Abbreviation.of(use.options());
    return part(use, (frame, out) -> abbreviation.append(frame.getClassName(), out));
  }

  private static PatternConverter fileName(Conversion use) {
    String missing = WordUse.of(use).missingValue();
    return part(use, (frame, out) -> out.append(requireNonNullElse(frame.getFileName(), missing)));
  }

  private static PatternConverter part(
      Conversion use, BiConsumer<StackTraceElement, Utf8Buffer> writer) {
    use.require(Need.CALLER);
    return (event, out) -> {
      if (event.callers().isEmpty()) {
        out.append('?');
      } else {
        writer.accept(event.callers().get(0), out);
      }
    };
  }

  private static PatternConverter stack(Conversion use) {
    Matcher range = RANGE.matcher(use.options().isEmpty() ? "5" : use.options().get(0));
    if (!range.matches()) {
      throw new IllegalArgumentException(
          "the option is a depth such as {3}, or a range such as {1..3}");
    }
    int from = range.group(1) == null ? 0 : Integer.parseInt(range.group(1));
    int until = Integer.parseInt(range.group(2));
    use.require(until > 1 ? Need.CALL_STACK : Need.CALLER);
    return (event, out) -> {
      List<StackTraceElement> callers = event.callers();
      if (callers.size() <= from) {
        out.append("?#?:?").append(System.lineSeparator());
      }
      for (int i = from; i < Math.min(until, callers.size()); i++) {
        out.append("Caller+")
            .append(i)
            .append("\t at ")
            .append(callers.get(i).toString())
            .append(System.lineSeparator());
      }
    };
  }
}
