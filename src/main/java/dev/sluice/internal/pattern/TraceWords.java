package dev.sluice.internal.pattern;

import dev.sluice.internal.line.IfPresent;
import dev.sluice.internal.line.Line;
import dev.sluice.internal.line.Literal;
import dev.sluice.internal.text.Jars;
import dev.sluice.internal.text.TraceWriter;
import dev.sluice.spi.Conversion;
import dev.sluice.spi.PatternConverter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The words for an event's exception. */
final class TraceWords {
  private TraceWords() {}

  static void addTo(Vocabulary words) {
    words.addTrace("exception ex throwable", use -> trace(use, false, false, null));
    words.addTrace("xException xEx xThrowable", use -> trace(use, false, false, bootJars()));
    words.addTrace("rootException rEx", use -> trace(use, true, false, bootJars()));
    words.addTrace("wex", use -> spaced(trace(use, false, false, null)));
    words.addTrace("wEx", use -> spaced(trace(use, false, false, bootJars())));
    words.addTrace(
        "dwException dwEx dwThrowable dwXEx dwXException dwXThrowable",
        use -> trace(use, false, true, null));
    words.addTrace("dwRootException dwREx", use -> trace(use, true, true, null));
    words.addTrace(
        "stackTrace", use -> new IfPresent(IfPresent.Part.THROWN, TraceForms.build(use)));
    words.addTrace("nopexception nopex", use -> new Literal(""));
  }

  /** Spring Boot has Logback's packaging data on, and Dropwizard has it off. */
  private static @Nullable Jars bootJars() {
    return BootSettings.current().packagingData() ? new Jars("na") : null;
  }

  private static PatternConverter spaced(PatternConverter trace) {
    Literal blank = new Literal(System.lineSeparator());
    return new IfPresent(IfPresent.Part.THROWN, Line.of(blank, trace, blank));
  }

  private static PatternConverter trace(
      Conversion use, boolean rootFirst, boolean marked, @Nullable Jars jars) {
    List<String> options = use.options().isEmpty() ? List.of("full") : use.options();
    TraceWriter writer =
        new TraceWriter(
            rootFirst,
            marked,
            TraceWriter.parseDepth(options.get(0)),
            options.subList(1, options.size()),
            false,
            jars);
    return new IfPresent(IfPresent.Part.THROWN, writer);
  }
}
