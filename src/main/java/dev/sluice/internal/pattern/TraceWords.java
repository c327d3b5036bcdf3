package dev.sluice.internal.pattern;

import dev.sluice.internal.text.TraceWriter;
import dev.sluice.spi.Conversion;
import dev.sluice.spi.PatternConverter;
import dev.sluice.spi.Thrown;
import java.util.List;

/**
 * The words for an event's exception. The "extended" ones are plain, as Dropwizard has packaging
 * data off.
 */
final class TraceWords {
  private TraceWords() {}

  static void addTo(Vocabulary words) {
    Vocabulary.Shows shows = Vocabulary.Shows.EXCEPTION;
    words.add(
        "exception ex throwable xEx xException xThrowable", shows, use -> trace(use, false, false));
    words.add("rootException rEx", shows, use -> trace(use, true, false));
    words.add(
        "dwException dwEx dwThrowable dwXEx dwXException dwXThrowable",
        shows,
        use -> trace(use, false, true));
    words.add("dwRootException dwREx", shows, use -> trace(use, true, true));
    words.add("nopexception nopex", shows, use -> (event, out) -> {});
  }

  private static PatternConverter trace(Conversion use, boolean rootFirst, boolean marked) {
    List<String> options = use.options().isEmpty() ? List.of("full") : use.options();
    TraceWriter writer =
        new TraceWriter(
            rootFirst,
            marked,
            TraceWriter.parseDepth(options.get(0)),
            options.subList(1, options.size()));
    return (event, out) -> {
      Thrown thrown = event.thrown();
      if (thrown != null) {
        writer.append(thrown, out);
      }
    };
  }
}
