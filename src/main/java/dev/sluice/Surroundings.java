package dev.sluice;

import dev.sluice.config.internal.bind.TypeCatalog;
import dev.sluice.internal.status.StatusLog;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.Level;
import dev.sluice.spi.Need;
import dev.sluice.spi.PatternConverterFactory;
import java.time.Clock;
import java.time.ZoneId;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The {@link BuildContext} of one appender or logger. */
final class Surroundings implements BuildContext {
  private final String source;
  private final String name;
  private final Clock clock;
  private final ZoneId timeZone;
  private final TypeCatalog catalog;
  private final Set<Need> needs = EnumSet.noneOf(Need.class);

  Surroundings(String kind, String name, Clock clock, ZoneId timeZone, TypeCatalog catalog) {
    source = kind + " " + name;
    this.name = name;
    this.clock = clock;
    this.timeZone = timeZone;
    this.catalog = catalog;
  }

  /** A copy of what has been required so far. */
  Set<Need> needs() {
    return new HashSet<>(needs);
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Clock clock() {
    return clock;
  }

  @Override
  public ZoneId timeZone() {
    return timeZone;
  }

  @Override
  public void require(Need need) {
    needs.add(need);
  }

  @Override
  public Map<String, PatternConverterFactory> patternConverters() {
    return catalog.patternConverters();
  }

  @Override
  public void report(Level level, String message, @Nullable Throwable cause) {
    StatusLog.report(level, source, message, cause);
  }
}
