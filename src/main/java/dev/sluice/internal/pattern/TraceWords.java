package dev.sluice.internal.pattern;

import dev.sluice.internal.line.IfPresent;
import dev.sluice.internal.line.Literal;
import dev.sluice.internal.text.TraceWriter;
import dev.sluice.spi.Conversion;
import dev.sluice.spi.PatternConverter;
import java.util.List;

/**
 * The words for an event's exception. The "extended" ones are plain, as Dropwizard has packaging
 * data off.
 */
final class TraceWords {
  private TraceWords() {}

  static void addTo(Vocabulary words) {
    words.addTrace(
        "exception ex throwable xEx xException xThrowable", use -> trace(use, false, false));
    words.addTrace("rootException rEx", use -> trace(use, true, false));
    words.addTrace(
        "dwException dwEx dwThrowable dwXEx dwXException dwXThrowable",
        use -> trace(use, false, true));
    words.addTrace("dwRootException dwREx", use -> trace(use, true, true));
    words.addTrace("nopexception nopex", use -> new Literal(""));
  }

  private static PatternConverter trace(Conversion use, boolean rootFirst, boolean marked) {
    List<String> options = use.options().isEmpty() ? List.of("full") : use.options();
    TraceWriter writer =
        new TraceWriter(
            rootFirst,
            marked,
            TraceWriter.parseDepth(options.get(0)),
            options.subList(1, options.size()));
    return new IfPresent(IfPresent.Part.THROWN, writer);
  }
}
