package dev.sluice.internal.line;

import dev.sluice.spi.Layout;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.PatternConverter;
import dev.sluice.spi.Utf8Buffer;
import java.util.ArrayList;
import java.util.List;

/** Steps, taken in turn. */
public final class Line implements PatternConverter, Layout {
  private final PatternConverter[] steps;

  private Line(List<PatternConverter> steps) {
    this.steps = steps.toArray(new PatternConverter[0]);
  }

  /**
   * Joins steps. Nested lines are flattened, and neighbours that can be cached together become one
   * step.
   */
  public static Line of(List<PatternConverter> steps) {
    List<PatternConverter> joined = new ArrayList<>();
    for (PatternConverter outer : steps) {
      for (PatternConverter step :
          outer instanceof Line line ? List.of(line.steps) : List.of(outer)) {
        PatternConverter last = joined.isEmpty() ? null : joined.get(joined.size() - 1);
        if (last instanceof Literal one && step instanceof Literal other) {
          joined.set(joined.size() - 1, new Literal(one.text() + other.text()));
        } else if (last != null && BySource.covers(last) && BySource.covers(step)) {
          joined.set(joined.size() - 1, BySource.joining(last, step));
        } else if (!(step instanceof Literal literal && literal.text().isEmpty())) {
          joined.add(step);
        }
      }
    }
    return new Line(joined);
  }

  /** Joins steps. */
  public static Line of(PatternConverter... steps) {
    return of(List.of(steps));
  }

  List<PatternConverter> steps() {
    return List.of(steps);
  }

  @Override
  public void encode(LogEvent event, Utf8Buffer out) {
    append(event, out);
  }

  /**
   * One call site for all steps has the JIT compiler take each on its own. Inlined, they make one
   * large method, which is compiled again whenever any of them first takes a rare branch.
   */
  @Override
  public void append(LogEvent event, Utf8Buffer out) {
    for (PatternConverter step : steps) {
      step.append(event, out);
    }
  }
}
