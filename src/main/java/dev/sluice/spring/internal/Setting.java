package dev.sluice.spring.internal;

import java.util.List;

/**
 * Boot's properties that shape its two appenders, each with the variable that can stand in for it.
 */
enum Setting {
  CONSOLE_LOG_PATTERN("pattern.console"),
  FILE_LOG_PATTERN("pattern.file"),
  LOG_LEVEL_PATTERN("pattern.level"),
  LOG_DATEFORMAT_PATTERN("pattern.dateformat"),
  LOG_CORRELATION_PATTERN("pattern.correlation"),
  LOG_EXCEPTION_CONVERSION_WORD("exception-conversion-word"),
  CONSOLE_LOG_THRESHOLD("threshold.console"),
  FILE_LOG_THRESHOLD("threshold.file"),
  CONSOLE_LOG_CHARSET("charset.console"),
  FILE_LOG_CHARSET("charset.file"),
  CONSOLE_LOG_STRUCTURED_FORMAT("structured.format.console"),
  FILE_LOG_STRUCTURED_FORMAT("structured.format.file"),
  LOGBACK_ROLLINGPOLICY_FILE_NAME_PATTERN(
      "logback.rollingpolicy.file-name-pattern pattern.rolling-file-name"),
  LOGBACK_ROLLINGPOLICY_MAX_FILE_SIZE("logback.rollingpolicy.max-file-size file.max-size"),
  LOGBACK_ROLLINGPOLICY_MAX_HISTORY("logback.rollingpolicy.max-history file.max-history"),
  LOGBACK_ROLLINGPOLICY_TOTAL_SIZE_CAP("logback.rollingpolicy.total-size-cap file.total-size-cap"),
  LOGBACK_ROLLINGPOLICY_CLEAN_HISTORY_ON_START(
      "logback.rollingpolicy.clean-history-on-start file.clean-history-on-start");

  private final String keys;

  Setting(String keys) {
    this.keys = keys;
  }

  /** Its name after {@code logging}, and then the deprecated one if it has one. */
  List<String> keys() {
    return List.of(keys.split(" ", -1));
  }
}
