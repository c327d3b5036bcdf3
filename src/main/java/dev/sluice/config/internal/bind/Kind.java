package dev.sluice.config.internal.bind;

import dev.sluice.spi.AppenderFactory;
import dev.sluice.spi.FileConverterFactory;
import dev.sluice.spi.FilterFactory;
import dev.sluice.spi.LayoutFactory;
import dev.sluice.spi.PatternConverterFactory;
import dev.sluice.spi.RollingPolicyFactory;
import dev.sluice.spi.ThrowableFilterFactory;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The kinds of factory that a jar can add types of. */
public enum Kind {
  APPENDER(AppenderFactory.class),
  LAYOUT(LayoutFactory.class),
  FILTER(FilterFactory.class),
  THROWABLE_FILTER(ThrowableFilterFactory.class),
  ROLLING_POLICY(RollingPolicyFactory.class),
  FILE_CONVERTER(FileConverterFactory.class),
  PATTERN_CONVERTER(PatternConverterFactory.class);

  private final Class<?> contract;

  Kind(Class<?> contract) {
    this.contract = contract;
  }

  /** The kind that has this factory interface, if any. */
  public static @Nullable Kind of(Class<?> type) {
    for (Kind kind : values()) {
      if (kind.contract == type) {
        return kind;
      }
    }
    return null;
  }

  /** The factory interface. */
  public Class<?> contract() {
    return contract;
  }

  /** The kind in the user's words. */
  public String word() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
