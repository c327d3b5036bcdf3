package dev.sluice.internal.pattern;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.internal.event.MdcSnapshot;
import dev.sluice.spi.Conversion;
import dev.sluice.spi.KeyValue;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.PatternConverter;
import dev.sluice.spi.Utf8Buffer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.slf4j.Marker;

/** The words for an event's own fields. */
final class EventWords {
  private static final byte[] NEWLINE = System.lineSeparator().getBytes(UTF_8);
  private static final Map<String, String> QUOTES =
      Map.of("DOUBLE", "\"", "SINGLE", "'", "NONE", "");

  private EventWords() {}

  static void addTo(Vocabulary words) {
    words.add(
        "level le p",
        Vocabulary.Shows.SOURCE,
        use -> (event, out) -> out.append(event.level().name()));
    words.add(
        "thread t", Vocabulary.Shows.SOURCE, use -> (event, out) -> out.append(event.threadName()));
    words.add("logger lo c", Vocabulary.Shows.SOURCE, EventWords::logger);
    words.add("message msg m", Vocabulary.Shows.MORE, use -> LogEvent::appendMessage);
    words.add("n", Vocabulary.Shows.NOTHING, use -> (event, out) -> out.append(NEWLINE));
    words.add(
        "contextName cn", Vocabulary.Shows.NOTHING, use -> (event, out) -> out.append("default"));
    words.add("mdc X", Vocabulary.Shows.MORE, EventWords::mdc);
    words.add("marker", Vocabulary.Shows.MORE, use -> EventWords::appendMarkers);
    words.add("kvp", Vocabulary.Shows.MORE, use -> keyValues(use.options(), List.of()));
    words.add("maskedKvp", Vocabulary.Shows.MORE, use -> keyValues(use.options(), use.options()));
    words.add("property", Vocabulary.Shows.MORE, EventWords::property);
    words.add("lsn", Vocabulary.Shows.MORE, use -> counter(System.currentTimeMillis()));
    words.add("sequenceNumber sn", Vocabulary.Shows.MORE, use -> counter(1));
  }

  private static PatternConverter logger(Conversion use) {
    Abbreviation abbreviation = Abbreviation.of(use.options());
    return (event, out) -> abbreviation.append(event.loggerName(), out);
  }

  private static PatternConverter mdc(Conversion use) {
    if (use.options().isEmpty()) {
      return EventWords::appendWholeMdc;
    }
    String[] keyAndDefault = use.options().get(0).split(":-", 2);
    String key = keyAndDefault[0];
    String absent = keyAndDefault.length == 2 ? keyAndDefault[1] : "";
    return (event, out) -> out.append(requireNonNullElse(event.mdc().get(key), absent));
  }

  private static void appendWholeMdc(LogEvent event, Utf8Buffer out) {
    MdcSnapshot mdc = MdcSnapshot.of(event.mdc());
    for (int i = 0; i < mdc.size(); i++) {
      out.append(i == 0 ? "" : ", ")
          .append(mdc.key(i))
          .append('=')
          .append(String.valueOf(mdc.value(i)));
    }
  }

  private static void appendMarkers(LogEvent event, Utf8Buffer out) {
    List<Marker> markers = event.markers();
    for (int i = 0; i < markers.size(); i++) {
      out.append(i == 0 ? "" : " ").append(markers.get(i).toString());
    }
  }

  private static PatternConverter keyValues(List<String> options, List<String> maskedKeys) {
    String quote =
        options.isEmpty()
            ? "\""
            : QUOTES.getOrDefault(options.get(0).toUpperCase(Locale.ROOT), "\"");
    return (event, out) -> {
      List<KeyValue> pairs = event.keyValues();
      for (int i = 0; i < pairs.size(); i++) {
        KeyValue pair = pairs.get(i);
        out.append(i == 0 ? "" : " ").append(pair.key()).append('=').append(quote);
        out.append(maskedKeys.contains(pair.key()) ? "XXX" : String.valueOf(pair.value()))
            .append(quote);
      }
    };
  }

  private static PatternConverter property(Conversion use) {
    if (use.options().isEmpty() || use.options().get(0).isEmpty()) {
      throw new IllegalArgumentException("name a system property, as in %property{user.name}");
    }
    String key = use.options().get(0);
    String missing = PatternCompiler.missingValue(use);
    return (event, out) -> out.append(System.getProperty(key, missing));
  }

  private static PatternConverter counter(long first) {
    AtomicLong next = new AtomicLong(first);
    return (event, out) -> out.append(next.getAndIncrement());
  }
}
