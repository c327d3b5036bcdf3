package dev.sluice.internal.line;

import dev.sluice.internal.CacheSlots;
import dev.sluice.internal.text.Encoded;
import dev.sluice.spi.Level;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.PatternConverter;
import dev.sluice.spi.Utf8Buffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A step whose text depends on nothing but the logger's name and the level, and is remembered by
 * them.
 */
public final class BySource implements PatternConverter {
  private static final int MAX_BYTES = 512;

  private final List<PatternConverter> parts;
  private @Nullable Known @Nullable [] known;

  /** Wraps a converter that reads only those two. */
  public BySource(PatternConverter converter) {
    this(List.of(converter));
  }

  private BySource(List<PatternConverter> parts) {
    this.parts = parts;
  }

  /**
   * Returns {@code outer}, which reworks the text of {@code inner}, as cached as that one allows.
   */
  public static PatternConverter around(PatternConverter inner, PatternConverter outer) {
    return covers(inner) ? new BySource(outer) : outer;
  }

  static boolean covers(PatternConverter step) {
    if (step instanceof Line line) {
      return line.steps().size() == 1 && covers(line.steps().get(0));
    }
    return step instanceof Literal || step instanceof BySource;
  }

  static BySource joining(PatternConverter first, PatternConverter second) {
    List<PatternConverter> parts = new ArrayList<>();
    for (PatternConverter step : List.of(first, second)) {
      parts.addAll(step instanceof BySource source ? source.parts : List.of(step));
    }
    return new BySource(List.copyOf(parts));
  }

  @Override
  public void append(LogEvent event, Utf8Buffer out) {
    @Nullable Known[] table = known;
    if (table == null) {
      // Made on first use, since most steps are joined into others before that.
      table = new Known[2048];
      known = table;
    }
    int slot = CacheSlots.slot(event.loggerName().hashCode() + 2 * event.level().ordinal(), table);
    Known first = table[slot];
    if (first != null && first.matches(event)) {
      first.text.appendTo(out);
    } else {
      appendMissed(event, table, slot, out);
    }
  }

  private void appendMissed(LogEvent event, @Nullable Known[] table, int slot, Utf8Buffer out) {
    Known second = table[slot ^ 1];
    if (second != null && second.matches(event)) {
      second.text.appendTo(out);
      return;
    }
    int start = out.length();
    for (int i = 0; i < parts.size(); i++) {
      parts.get(i).append(event, out);
    }
    int free =
        out.length() - start > MAX_BYTES ? CacheSlots.REFUSED : CacheSlots.admit(slot, table);
    if (free != CacheSlots.REFUSED) {
      table[free] = new Known(event.loggerName(), event.level(), Encoded.copyOf(out, start));
    }
  }

  private record Known(String logger, Level level, Encoded text) {
    boolean matches(LogEvent event) {
      return level == event.level() && Objects.equals(logger, event.loggerName());
    }
  }
}
