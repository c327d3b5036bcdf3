package dev.sluice.convert.internal.logback;

import dev.sluice.convert.internal.block.Options;
import org.jspecify.annotations.Nullable;

/**
 * What an encoder makes of events. With neither a pattern nor a layout, it is Sluice's default.
 *
 * @param charset null for UTF-8
 */
record Format(
    @Nullable String pattern,
    @Nullable Options layout,
    @Nullable String timeZone,
    @Nullable String charset) {
  static Format ofPattern(@Nullable String pattern) {
    return new Format(pattern, null, null, null);
  }

  static Format ofLayout(Options layout, @Nullable String timeZone) {
    return new Format(null, layout, timeZone, null);
  }

  Format in(@Nullable String otherCharset) {
    return new Format(pattern, layout, timeZone, otherCharset);
  }

  Options applyTo(Options appender) {
    return (timeZone == null ? appender : appender.put("timeZone", timeZone))
        .put("logFormat", pattern)
        .put("layout", layout);
  }
}
