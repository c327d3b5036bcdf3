package dev.sluice.internal.text;

/** Log4j 2's names for date formats. */
public final class Log4jDateNames {
  private static final String DEFAULT = "yyyy-MM-dd HH:mm:ss,SSS";
  private static final String ISO = "yyyy-MM-dd'T'HH:mm:ss";

  private Log4jDateNames() {}

  /** The format that a name stands for; any other text as it is. */
  public static String format(String name) {
    return switch (name) {
      case "ABSOLUTE" -> "HH:mm:ss,SSS";
      case "ABSOLUTE_MICROS" -> "HH:mm:ss,SSSSSS";
      case "ABSOLUTE_NANOS" -> "HH:mm:ss,SSSSSSSSS";
      case "ABSOLUTE_PERIOD" -> "HH:mm:ss.SSS";
      case "COMPACT" -> "yyyyMMddHHmmssSSS";
      case "DATE" -> "dd MMM yyyy HH:mm:ss,SSS";
      case "DATE_PERIOD" -> "dd MMM yyyy HH:mm:ss.SSS";
      case "DEFAULT" -> DEFAULT;
      case "DEFAULT_MICROS" -> DEFAULT + "SSS";
      case "DEFAULT_NANOS" -> DEFAULT + "SSSSSS";
      case "DEFAULT_PERIOD" -> "yyyy-MM-dd HH:mm:ss.SSS";
      case "ISO8601" -> ISO + ",SSS";
      case "ISO8601_BASIC" -> "yyyyMMdd'T'HHmmss,SSS";
      case "ISO8601_BASIC_PERIOD" -> "yyyyMMdd'T'HHmmss.SSS";
      case "ISO8601_OFFSET_DATE_TIME_HH" -> ISO + ",SSSx";
      case "ISO8601_OFFSET_DATE_TIME_HHMM" -> ISO + ",SSSxx";
      case "ISO8601_OFFSET_DATE_TIME_HHCMM" -> ISO + ",SSSxxx";
      case "ISO8601_PERIOD" -> ISO + ".SSS";
      case "ISO8601_PERIOD_MICROS" -> ISO + ".SSSSSS";
      case "US_MONTH_DAY_YEAR2_TIME" -> "dd/MM/yy HH:mm:ss.SSS";
      case "US_MONTH_DAY_YEAR4_TIME" -> "dd/MM/yyyy HH:mm:ss.SSS";
      default -> name;
    };
  }
}
