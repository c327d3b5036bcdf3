package dev.sluice.spring.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.config.internal.tree.Problems;
import dev.sluice.config.internal.tree.Suggestions;
import dev.sluice.spi.LayoutFactory;
import dev.sluice.spring.internal.BootProperties.Value;
import java.nio.charset.Charset;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.logging.LogFile;
import org.springframework.core.env.Environment;

/** Turns Boot's properties into its console and its file. */
record BootAppenders(BootProperties properties, Environment environment, Problems problems) {
  private static final Pattern SIZE =
      Pattern.compile("(?i)\\s*(\\d{1,18})\\s*(?:([kmgt]?)bs?)?\\s*");

  /** Null if it is switched off, for which an empty pattern is the old way. */
  @Nullable BootAppender console() {
    Value pattern = BootPatterns.of(Setting.CONSOLE_LOG_PATTERN, properties);
    Value format = properties.get(Setting.CONSOLE_LOG_STRUCTURED_FORMAT, "");
    if (!properties.flag("console.enabled", true)
        || (pattern.text().isEmpty() && format.text().isEmpty())) {
      return null;
    }
    BootAppender console = new BootAppender("console");
    // Tests that capture the output read it as soon as the call returns, and the banner must keep
    // its place.
    console.fix("async", false);
    console.set("threshold", properties.get(Setting.CONSOLE_LOG_THRESHOLD, "ALL"));
    setLayout(console, pattern, format, consoleCharset());
    return console;
  }

  BootAppender file(LogFile logFile) {
    BootAppender file = new BootAppender("file");
    String key =
        environment.getProperty(LogFile.FILE_NAME_PROPERTY, "").isEmpty()
            ? "file.path"
            : "file.name";
    Value name = properties.at(key, logFile.toString());
    file.set("currentLogFilename", name);
    file.set("threshold", properties.get(Setting.FILE_LOG_THRESHOLD, "ALL"));
    file.set("charset", properties.get(Setting.FILE_LOG_CHARSET, "UTF-8"));
    Value archives = properties.get(Setting.LOGBACK_ROLLINGPOLICY_FILE_NAME_PATTERN, "");
    file.set(
        "archivedLogFilenamePattern",
        archives.text().isEmpty()
            ? name.with(name.text().replace('\\', '/') + ".%d{yyyy-MM-dd}.%i.gz")
            : archives);
    file.set("archivedFileCount", properties.get(Setting.LOGBACK_ROLLINGPOLICY_MAX_HISTORY, "7"));
    file.set(
        "maxFileSize", binary(properties.get(Setting.LOGBACK_ROLLINGPOLICY_MAX_FILE_SIZE, "10MB")));
    Value cap = binary(properties.get(Setting.LOGBACK_ROLLINGPOLICY_TOTAL_SIZE_CAP, "0"));
    if (!cap.text().matches("0+\\D*")) {
      file.set("totalSizeCap", cap);
    }
    Value clean = properties.get(Setting.LOGBACK_ROLLINGPOLICY_CLEAN_HISTORY_ON_START, "true");
    if (clean.text().equalsIgnoreCase("false")) {
      problems.warn(
          clean.origin(),
          clean.name(),
          "has no effect: Sluice deletes the archives that are past their limits at the start too");
    }
    Value pattern = BootPatterns.of(Setting.FILE_LOG_PATTERN, properties);
    Value format = properties.get(Setting.FILE_LOG_STRUCTURED_FORMAT, "");
    if (pattern.text().isEmpty() && format.text().isEmpty()) {
      file.fix("threshold", "OFF");
    }
    setLayout(file, pattern, format, UTF_8);
    return file;
  }

  private void setLayout(BootAppender appender, Value pattern, Value format, Charset charset) {
    LayoutFactory structured =
        format.text().isEmpty() ? null : StructuredLayout.of(format, environment, problems);
    if (structured != null) {
      appender.set(
          "layout",
          format,
          charset.equals(UTF_8) ? structured : new RecodedLayout(structured, charset));
    } else if (charset.equals(UTF_8)) {
      appender.set("logFormat", pattern);
    } else {
      appender.set(
          "layout",
          pattern,
          new RecodedLayout(new RecodedLayout.OfPattern(pattern.text()), charset));
    }
  }

  private Charset consoleCharset() {
    Value name = properties.get(Setting.CONSOLE_LOG_CHARSET, "UTF-8");
    try {
      return Charset.forName(name.text().strip());
    } catch (IllegalArgumentException unknown) {
      problems.error(
          name.origin(),
          name.name(),
          "unknown charset" + Suggestions.among(name.text(), Charset.availableCharsets().keySet()));
      return UTF_8;
    }
  }

  /** Boot's megabyte is Sluice's mebibyte. */
  private static Value binary(Value size) {
    Matcher parts = SIZE.matcher(size.text());
    if (!parts.matches()) {
      return size;
    }
    String prefix = requireNonNullElse(parts.group(2), "").toUpperCase(Locale.ROOT);
    return size.with(parts.group(1) + (prefix.isEmpty() ? "B" : prefix + "iB"));
  }
}
