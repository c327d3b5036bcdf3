package dev.sluice.spring.internal;

import dev.sluice.spring.internal.BootProperties.Value;
import java.util.Locale;

/** The patterns of Boot's console and file. */
final class BootPatterns {
  private static final String CONSOLE =
      "%%clr(%%d{%s}){faint} %%clr(%s){} %%clr(%d){magenta} %%clr(--- %s[%%15.15t]"
          + " %s){faint}%%clr(%%-40.40logger{39}){cyan} %%clr(:){faint} %%m%%n%s";
  private static final String FILE = "%%d{%s} %s %d --- %s[%%t] %s%%-40.40logger{39} : %%m%%n%s";

  private final BootProperties properties;

  /** The last part that was set, which is where a mistake in a default pattern must come from. */
  private Value blamed = new Value("", "logging.pattern", BootProperties.DEFAULTS);

  private BootPatterns(BootProperties properties) {
    this.properties = properties;
  }

  static Value of(Setting pattern, BootProperties properties) {
    Value given = properties.find(pattern);
    return given != null
        ? given
        : new BootPatterns(properties)
            .fill(pattern == Setting.CONSOLE_LOG_PATTERN ? CONSOLE : FILE);
  }

  private Value fill(String template) {
    String text =
        String.format(
            Locale.ROOT,
            template,
            part(Setting.LOG_DATEFORMAT_PATTERN, "yyyy-MM-dd'T'HH:mm:ss.SSSXXX"),
            part(Setting.LOG_LEVEL_PATTERN, "%5p"),
            ProcessHandle.current().pid(),
            "%esb{APPLICATION_NAME}%esb{APPLICATION_GROUP}",
            part(
                Setting.LOG_CORRELATION_PATTERN,
                properties.flag("expect-correlation-id", false) ? "%correlationId" : ""),
            part(Setting.LOG_EXCEPTION_CONVERSION_WORD, "%wEx"));
    return blamed.with(text);
  }

  private String part(Setting setting, String otherwise) {
    Value given = properties.find(setting);
    if (given == null) {
      return otherwise;
    }
    blamed = given;
    return given.text();
  }
}
