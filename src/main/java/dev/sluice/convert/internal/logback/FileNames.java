package dev.sluice.convert.internal.logback;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.convert.internal.block.Options;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Translates the names of files and archives. */
final class FileNames {
  private static final Pattern TOKEN =
      Pattern.compile("%(\\d*+)(\\p{javaJavaIdentifierPart}*+)(?:\\{([^}]*+)})?");

  private FileNames() {}

  /** A name in which Logback reads no tokens. */
  private static String plain(Bean bean, String property, String name) {
    // A letter would run on into the word, so there the variable stays.
    return bean.settled(
        property, name.replaceAll(Pattern.quote(Scope.HOST) + "(?![a-zA-Z{])", "%host"));
  }

  /** The name of the file that is being written. */
  static String active(Bean appender, String name) {
    if (name.matches("(?s).*%(pid|host).*")) {
      appender.differs("file", "Sluice fills in %pid and %host, and Logback did not");
    }
    String fixed = name;
    for (String timestamp : appender.reading().scope().timestamps().keySet()) {
      fixed = fixed.replace(timestamp, "current");
    }
    if (!fixed.equals(name)) {
      appender.differs(
          "file", "the name of a file that rolls has no timestamp, so \"current\" stands there");
    }
    return plain(appender, "file", fixed);
  }

  static boolean hasTimestamp(Bean bean, String name) {
    return bean.reading().scope().timestamps().keySet().stream().anyMatch(name::contains);
  }

  /** A file that is named by the time of the start is one that rolls then, and keeps its name. */
  static void namedByStart(Bean bean, String name, Options options) {
    String pattern = withDates(bean, name, "");
    options
        .put("archivedLogFilenamePattern", plain(bean, "file", pattern))
        .put("rollingPolicies", List.of("startup"))
        .put("timeZone", "system");
    if (bean.reading().scope().timestamps().entrySet().stream()
        .noneMatch(each -> name.contains(each.getKey()) && each.getValue().contains("ss"))) {
      bean.differs(
          "file",
          "a start that comes to the name of an earlier one gets a file of its own, with .1 at its"
              + " end");
    }
  }

  static String archives(Bean policy, String given) {
    if (given.matches("(?s).*\\.(bz2|zst)")) {
      policy.differs(
          "fileNamePattern", "Sluice compresses archives with this ending, and Logback did not");
    }
    if (hasTimestamp(policy, given)) {
      policy.differs(
          "fileNamePattern",
          "the timestamp in an archive's name is when its file was begun, and no longer the start");
    }
    return plain(
        policy,
        "fileNamePattern",
        withDates(policy, withOnePeriod(policy, given.replace('\\', '/')), ", aux"));
  }

  /**
   * In Logback the first date sets the period, and in Sluice all that are not marked {@code aux}.
   */
  private static String withOnePeriod(Bean policy, String pattern) {
    String primary = null;
    StringBuilder out = new StringBuilder();
    Matcher token = TOKEN.matcher(pattern);
    while (token.find()) {
      String options = requireNonNullElse(token.group(3), "yyyy-MM-dd");
      if (!token.group(2).matches("d|i|route")) {
        policy.differs(
            "fileNamePattern",
            "Logback reads only %d and %i here, and a word runs on through digits and underscores");
      } else if (token.group(2).equals("d") && !options.matches("(?is).*,\\s*aux\\b.*")) {
        primary = primary == null ? options : primary;
        if (!options.equals(primary)) {
          token.appendReplacement(out, Matcher.quoteReplacement("%d{" + options + ", aux}"));
          policy.remark(
              "fileNamePattern",
              "in Logback the first date sets the period, so the others are marked aux");
        }
      }
    }
    return token.appendTail(out).toString();
  }

  private static String withDates(Bean bean, String name, String moreOptions) {
    String pattern = name;
    for (Map.Entry<String, String> timestamp : bean.reading().scope().timestamps().entrySet()) {
      String format = timestamp.getValue().replaceAll("[.,_-]?S+", "");
      if (name.contains(timestamp.getKey()) && !format.equals(timestamp.getValue())) {
        bean.differs("a file's name has no fractions of a second");
      }
      pattern = pattern.replace(timestamp.getKey(), "%d{" + format + moreOptions + "}");
    }
    return pattern;
  }
}
