package dev.sluice.convert.internal.log4j1;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.convert.internal.block.Options;
import dev.sluice.convert.internal.block.Spellings;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the rolling appender of Log4j's extras, which has a policy for names and one for when. */
final class RollingPolicies {
  private static final Pattern TOKEN =
      Pattern.compile("%(?:(i(?:ndex)?)|d(?:ate)?(?:\\{([^}]*+)})?)");
  private static final int LARGEST_WINDOW = 12;

  private RollingPolicies() {}

  static void read(Component appender) {
    Component policy = appender.part("rollingPolicy");
    String kind = policy == null ? "" : policy.kind();
    String names = policy == null ? null : policy.text("fileNamePattern");
    boolean isWindow = kind.equals("rolling.FixedWindowRollingPolicy");
    if (policy == null
        || names == null
        || !(isWindow || kind.equals("rolling.TimeBasedRollingPolicy"))) {
      appender.differs(
          "the appender is left out, as it has no time-based or fixed-window policy with a"
              + " FileNamePattern");
      return;
    } else if (!Layouts.readRequired(appender)) {
      return;
    }
    String file = appender.text("file");
    String active = policy.text("activeFileName");
    Options options =
        appender
            .place()
            .put("type", "file")
            .put("currentLogFilename", active != null ? active : file);
    options.put(
        "archivedLogFilenamePattern",
        TOKEN.matcher(names).replaceAll(token -> Matcher.quoteReplacement(token(token, policy))));
    Component trigger = appender.part("triggeringPolicy");
    if (isWindow) {
      window(policy, trigger);
    } else {
      options.put("archivedFileCount", 0);
      if (trigger != null && !trigger.kind().equals(kind)) {
        trigger.differs(
            "the file rolls when its date changes, whatever the triggering policy said");
        trigger.takeRest();
      }
    }
    policy.ignoreRest();
    FileAppenders.finish(appender);
  }

  private static String token(MatchResult token, Component policy) {
    if (token.group(1) != null || token.group(2) == null) {
      return token.group(1) != null ? "%i" : "%d";
    }
    SimpleDate date = SimpleDate.parse(token.group(2));
    if (date == null || !date.isExact()) {
      policy.differs("the date in FileNamePattern has a letter that Sluice writes otherwise");
    }
    return date == null ? "%d" : date.inFileName();
  }

  private static void window(Component policy, @Nullable Component trigger) {
    Options options = policy.place();
    int first = index(policy, "minIndex", 1);
    int count = Math.min(Math.max(0, index(policy, "maxIndex", 7) - first), LARGEST_WINDOW) + 1;
    options
        .put("archivedFileCount", count == 5 ? null : count)
        .put("firstIndex", first == 1 ? null : first);
    if (options.get("currentLogFilename") == null) {
      policy.differs("without an active file the indexes rise, where Log4j wrote to the lowest");
    }
    String size = null;
    if (trigger != null && trigger.kind().equals("rolling.SizeBasedTriggeringPolicy")) {
      size = Spellings.binarySize(trigger.number("maxFileSize", "10485760"));
    } else {
      policy.differs(
          "no policy by size says when to roll, so the file rolls at "
              + FileAppenders.DEFAULT_SIZE);
    }
    options.put("maxFileSize", requireNonNullElse(size, FileAppenders.DEFAULT_SIZE));
  }

  private static int index(Component policy, String option, int otherwise) {
    String text = policy.fixed(option, "");
    return text.matches("\\d{1,9}") ? Integer.parseInt(text) : otherwise;
  }
}
