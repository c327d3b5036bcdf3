package dev.sluice.internal.line;

import dev.sluice.internal.event.KeptText;
import dev.sluice.internal.event.LiveEvent;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.PatternConverter;
import dev.sluice.spi.Utf8Buffer;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Steps that read only the thread's name, the logger, the level and the MDC. A thread that logs a
 * lot tends to repeat all four, and then keeps the text and copies it whole. One that does not pays
 * for a comparison.
 */
final class Recurring implements PatternConverter {
  private static final AtomicInteger COUNT = new AtomicInteger();

  private final PatternConverter[] steps;
  private final int id = COUNT.incrementAndGet();

  Recurring(List<PatternConverter> steps) {
    this.steps = steps.toArray(new PatternConverter[0]);
  }

  /** Whether a step can be one of them. An event with markers never counts as a repeat. */
  static boolean covers(PatternConverter step) {
    if (step instanceof Line line) {
      return line.steps().stream().allMatch(Recurring::covers);
    }
    if (step instanceof IfPresent optional) {
      return optional.part() == IfPresent.Part.MARKERS
          || (optional.part() == IfPresent.Part.MDC && covers(optional.converter()));
    }
    return BySource.covers(step)
        || step instanceof ThreadName
        || step instanceof ByMdc
        || step instanceof RecurringPart;
  }

  @Override
  public void append(LogEvent event, Utf8Buffer out) {
    KeptText kept = event instanceof LiveEvent live ? live.keptText(id) : null;
    if (kept == null || !kept.appendTo(out)) {
      write(event, kept, out);
    }
  }

  private void write(LogEvent event, @Nullable KeptText kept, Utf8Buffer out) {
    int start = out.length();
    for (PatternConverter step : steps) {
      step.append(event, out);
    }
    if (kept != null) {
      kept.keep(out, start);
    }
  }
}
