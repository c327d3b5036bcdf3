package dev.sluice.internal.pattern;

import static java.util.Objects.requireNonNull;

import dev.sluice.internal.ApplicationName;
import dev.sluice.internal.event.MdcSnapshot;
import dev.sluice.internal.event.Values;
import dev.sluice.internal.line.ByMdc;
import dev.sluice.internal.line.BySource;
import dev.sluice.internal.line.IfPresent;
import dev.sluice.internal.line.Literal;
import dev.sluice.internal.line.MdcValue;
import dev.sluice.internal.line.MessageText;
import dev.sluice.internal.line.ThreadName;
import dev.sluice.internal.line.ValueOfKey;
import dev.sluice.internal.text.HostName;
import dev.sluice.spi.Conversion;
import dev.sluice.spi.KeyValue;
import dev.sluice.spi.Level;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.PatternConverter;
import dev.sluice.spi.Utf8Buffer;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.slf4j.Marker;

/** The words for an event's own fields. */
final class EventWords {

  private static final Map<String, String> QUOTES =
      Map.of("DOUBLE", "\"", "SINGLE", "'", "NONE", "");

  private EventWords() {}

  static void addTo(Vocabulary words) {
    words.add("level le p", EventWords::level);
    words.add("thread t", use -> new ThreadName(false));
    words.add("logger lo c", EventWords::logger);
    words.add("message msg m", use -> new MessageText(false));
    words.add("n", use -> new Literal(System.lineSeparator()));
    words.add("contextName cn", use -> new Literal("default"));
    words.add("mdc X", EventWords::mdc);
    words.add("sortedMdc", use -> new ByMdc(EventWords::appendSortedMdc));
    words.add("marker", EventWords::markers);
    words.add("kv", EventWords::keyValue);
    words.add("kvp", use -> keyValues(use.options(), List.of()));
    words.add("maskedKvp", use -> keyValues(use.options(), use.options()));
    words.add("property", EventWords::property);
    words.add("app", use -> (event, out) -> out.append(ApplicationName.get()));
    words.add("host", use -> new Literal(HostName.get()));
    words.add("pid", use -> new Literal(Long.toString(ProcessHandle.current().pid())));
    words.add("threadId tid", use -> (event, out) -> out.append(event.threadId()));
    words.add("lsn", use -> counter(System.currentTimeMillis()));
    words.add("sequenceNumber sn", use -> counter(1));
  }

  private static PatternConverter level(Conversion use) {
    if (use.options().isEmpty()) {
      return new BySource((event, out) -> out.append(event.level().name()));
    }
    Map<Level, String> names = LevelNames.of(use.options());
    return new BySource((event, out) -> out.append(requireNonNull(names.get(event.level()))));
  }

  private static PatternConverter logger(Conversion use) {
    Abbreviation abbreviation = Abbreviation.of(use.options());
    return new BySource((event, out) -> abbreviation.append(event.loggerName(), out));
  }

  private static PatternConverter mdc(Conversion use) {
    if (use.options().isEmpty()) {
      return new ByMdc(EventWords::appendWholeMdc);
    }
    String[] keyAndDefault = use.options().get(0).split(":-", 2);
    return new MdcValue(keyAndDefault[0], keyAndDefault.length == 2 ? keyAndDefault[1] : "");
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

  private static void appendSortedMdc(LogEvent event, Utf8Buffer out) {
    MdcSnapshot mdc = MdcSnapshot.of(event.mdc());
    out.append(
        IntStream.range(0, mdc.size())
            .boxed()
            .sorted(Comparator.comparing(i -> String.valueOf(mdc.key(i))))
            .map(i -> mdc.key(i) + "=" + mdc.value(i))
            .collect(Collectors.joining(", ")));
  }

  private static PatternConverter markers(Conversion use) {
    if (use.options().isEmpty()) {
      return new IfPresent(IfPresent.Part.MARKERS, EventWords::appendMarkers);
    }
    PatternConverter absent = new Literal(use.options().get(0));
    PatternConverter present = EventWords::appendMarkers;
    return (event, out) -> (event.markers().isEmpty() ? absent : present).append(event, out);
  }

  private static void appendMarkers(LogEvent event, Utf8Buffer out) {
    List<Marker> markers = event.markers();
    for (int i = 0; i < markers.size(); i++) {
      out.append(i == 0 ? "" : " ").append(Values.text(markers.get(i)));
    }
  }

  private static PatternConverter keyValue(Conversion use) {
    String[] keyAndDefault = (use.options().isEmpty() ? "" : use.options().get(0)).split(":-", 2);
    if (keyAndDefault[0].isEmpty()) {
      throw new IllegalArgumentException("name a key, as in %kv{order:-none}; %kvp writes all");
    }
    return new ValueOfKey(keyAndDefault[0], keyAndDefault.length == 2 ? keyAndDefault[1] : "");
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
    String missing = WordUse.of(use).missingValue();
    return (event, out) -> out.append(System.getProperty(key, missing));
  }

  private static PatternConverter counter(long first) {
    AtomicLong next = new AtomicLong(first);
    return (event, out) -> out.append(next.getAndIncrement());
  }
}
