package dev.sluice.internal.pattern;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.internal.line.BySource;
import dev.sluice.internal.line.Literal;
import dev.sluice.spi.Conversion;
import dev.sluice.spi.Level;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.PatternConverter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Spring Boot's words, but for those that show an exception. */
final class BootWords {

  private static final Pattern ID = Pattern.compile("(.+)\\((\\d{1,4})\\)");

  private record Id(String key, int width) {}

  private BootWords() {}

  static void addTo(Vocabulary words) {
    words.add("clr", BootWords::colour);
    words.add("esb", BootWords::bracketed);
    words.add("correlationId", BootWords::correlationId);
    words.add("applicationName", use -> new Literal(property("APPLICATION_NAME")));
  }

  /** Null if the name is unknown. */
  static @Nullable Integer colourCode(String name) {
    String style = name.toLowerCase(Locale.ROOT);

    return Styles.find(style.equals("faint") ? "dim" : style);
  }

  private static PatternConverter colour(Conversion use) {
    String codes =
        use.options().stream()
            .map(BootWords::colourCode)
            .filter(Objects::nonNull)
            .map(String::valueOf)
            .collect(Collectors.joining(";"));
    if (!BootSettings.current().colours()) {
      return use.inner();
    }
    Map<Level, String> byLevel = Map.of(Level.ERROR, "31", Level.WARN, "33");
    return WrappingWords.coloured(
        use, level -> codes.isEmpty() ? byLevel.getOrDefault(level, "32") : codes);
  }

  /** The inner text, or else the property that the option names, in brackets; or nothing. */
  private static PatternConverter bracketed(Conversion use) {
    String value = use.options().isEmpty() ? "" : property(use.options().get(0));
    Literal otherwise = new Literal(value.isEmpty() ? "" : "[" + value + "] ");
    if (!WordUse.of(use).hasInner()) {
      return otherwise;
    }
    PatternConverter inner = use.inner();
    return BySource.around(
        inner,
        (event, out) -> {
          int start = out.length();
          inner.append(event, out.append('['));
          if (out.length() > start + 1) {
            out.append("] ");
          } else {
            out.setLength(start);
            otherwise.append(event, out);
          }
        });
  }

  private static String property(String name) {
    return BootSettings.current().properties().getOrDefault(name, System.getProperty(name, ""));
  }

  private static PatternConverter correlationId(Conversion use) {
    List<String> options =
        use.options().isEmpty() ? List.of("traceId(32)", "spanId(16)") : use.options();
    Id[] ids = options.stream().map(BootWords::id).toArray(Id[]::new);
    return (event, out) -> {
      boolean any = false;
      for (Id id : ids) {
        any |= !valueOf(id, event).isEmpty();
      }
      for (int i = 0; i < ids.length; i++) {
        String value = valueOf(ids[i], event);
        out.append(i == 0 ? '[' : any ? '-' : ' ').append(value);
        for (int width = value.length(); width < ids[i].width(); width++) {
          out.append(' ');
        }
      }
      out.append("] ");
    };
  }

  private static String valueOf(Id id, LogEvent event) {
    return requireNonNullElse(event.mdc().get(id.key()), "");
  }

  private static Id id(String option) {
    Matcher id = ID.matcher(option);
    if (!id.matches()) {
      throw new IllegalArgumentException(
          "each option is an MDC key and its width, as in {traceId(32), spanId(16)}");
    }
    return new Id(id.group(1), Integer.parseInt(id.group(2)));
  }
}
