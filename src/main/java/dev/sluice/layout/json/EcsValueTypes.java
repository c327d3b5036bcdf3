package dev.sluice.layout.json;

import java.time.DateTimeException;
import java.time.format.DateTimeFormatter;
import java.util.regex.Pattern;

/** The fields of the Elastic Common Schema that are no text, and what Elasticsearch takes there. */
final class EcsValueTypes {
  private static final Pattern NUMBER =
      Pattern.compile("-?(\\d{1,18}(\\.\\d+)?|\\d\\.\\d+E(-\\d+|1?[0-7]|[89]))");
  private static final String OCTET = "(25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)";
  private static final String IPV4 = OCTET + "(\\." + OCTET + "){3}";
  private static final String GROUP = "\\p{XDigit}{1,4}";
  private static final String GROUPS = "(" + GROUP + "(:" + GROUP + "){0,6})?";
  private static final Pattern ADDRESS =
      Pattern.compile(
          "(::ffff:)?" + IPV4 + "|(" + GROUP + ":){7}" + GROUP + "|" + GROUPS + "::" + GROUPS);

  private EcsValueTypes() {}

  /** Whether a plain field of the schema can hold the value. */
  static boolean allow(String name, Object value) {
    String[] words = name.split("\\.", -1);
    String outer = words.length > 1 ? words[words.length - 2] : "";
    return switch (words[words.length - 1]) {
      case "duration",
          "exit_code",
          "line",
          "number",
          "packets",
          "pid",
          "port",
          "priority",
          "sequence",
          "size",
          "status_code",
          "uptime" ->
          isNumber(value);
      case "bytes" -> outer.equals("data") || isNumber(value);
      case "code" -> !(outer.equals("facility") || outer.equals("severity")) || isNumber(value);
      case "id" -> !outer.equals("thread") || isNumber(value);
      case "severity" -> !outer.equals("event") || isNumber(value);
      case "created", "end", "ingested", "start" -> isNumber(value) || isDate(value.toString());
      case "ip" -> ADDRESS.matcher(value.toString()).matches();
      default -> true;
    };
  }

  private static boolean isNumber(Object value) {
    return value instanceof Long || NUMBER.matcher(value.toString()).matches();
  }

  private static boolean isDate(String text) {
    try {
      var unused =
          (text.contains("T") ? DateTimeFormatter.ISO_DATE_TIME : DateTimeFormatter.ISO_LOCAL_DATE)
              .parse(text);
      return !text.endsWith("]");
    } catch (DateTimeException e) {
      return false;
    }
  }
}
