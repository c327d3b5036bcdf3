package dev.sluice.convert.internal.logback;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.convert.internal.block.Options;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the rolling and triggering policies of one appender. */
final class Rolling {
  private static final String PATTERN = "archivedLogFilenamePattern";
  private static final String PACKAGE = "core.rolling.";
  private static final int MAX_WINDOW = 21;

  private final Bean appender;
  private final Bean policy;
  private final Options options;
  private final String pattern;

  private Rolling(Bean appender, Bean policy, Options options, String pattern) {
    this.appender = appender;
    this.policy = policy;
    this.options = options;
    this.pattern = pattern;
  }

  /** Returns what keeps Logback from starting the appender, if anything does. */
  static @Nullable String read(Bean appender, Options options, boolean prudent) {
    boolean hasOwn = appender.has("rollingPolicy");
    Bean policy = appender.part(hasOwn ? "rollingPolicy" : "triggeringPolicy");
    String given = policy == null ? null : policy.raw("fileNamePattern");
    if (policy == null || given == null) {
      if (policy != null && !policy.type().startsWith(PACKAGE)) {
        policy.leaveOut("Sluice has no policy like " + policy.className());
      } else if (policy != null && policy.type().endsWith("RollingPolicy")) {
        givesUp(policy, "a policy without a fileNamePattern");
      }
      return "has no rolling policy with a fileNamePattern";
    }
    String pattern = FileNames.archives(policy, given);
    options.put(PATTERN, pattern);
    if (prudent && pattern.matches("(?s).*\\.(gz|zip|xz)")) {
      return "is prudent and compresses";
    }
    if (policy.type().startsWith(PACKAGE)) {
      policy.ignore("triggeringPolicy", "filter");
      if (!policy.type().equals(PACKAGE + "TimeBasedRollingPolicy")) {
        policy.ignore("timeBasedFileNamingAndTriggeringPolicy");
      }
    }
    Rolling rolling = new Rolling(appender, policy, options, pattern);
    return switch (policy.type()) {
      case PACKAGE + "FixedWindowRollingPolicy" -> rolling.window();
      case PACKAGE + "TimeBasedRollingPolicy" -> rolling.byTime(false, hasOwn);
      case PACKAGE + "SizeAndTimeBasedRollingPolicy" -> rolling.byTime(true, hasOwn);
      default -> {
        policy.differs(
            policy.className() + " is taken for the policy of Logback's that has these properties");
        yield pattern.contains("%d")
            ? rolling.byTime(policy.has("maxFileSize"), hasOwn)
            : rolling.window();
      }
    };
  }

  private @Nullable String byTime(boolean bySize, boolean hasOwn) {
    Bean naming = bySize ? null : policy.part("timeBasedFileNamingAndTriggeringPolicy");
    if (naming != null && !naming.type().startsWith(PACKAGE)) {
      naming.differs(naming.className() + " is taken for a roll by time and size");
    }
    Bean sized =
        bySize
            ? policy
            : naming != null && !naming.type().startsWith(PACKAGE + "Default") ? naming : null;
    String size = sized == null ? null : maxFileSize(sized);
    if (sized != null && size == null && sized.type().startsWith(PACKAGE)) {
      return "rolls by size without a maxFileSize";
    } else if (pattern.contains("%d") && pattern.matches("(?s).*%\\d*i.*") != (size != null)) {
      return size == null ? "has %i and rolls by time alone" : "rolls by size without %i";
    }
    options.put("maxFileSize", size);
    Object history = requireNonNullElse(Values.number(policy, "maxHistory"), 0);
    String cap = Values.size(policy, "totalSizeCap");
    if (hasOwn && appender.placeOf("triggeringPolicy") > appender.placeOf("rollingPolicy")) {
      appender.differs(
          "triggeringPolicy",
          "this policy kept Logback from rolling by time; Sluice does, and deletes nothing until"
              + " you set archivedFileCount");
      history = 0;
    }
    if (cap != null && !cap.equals("0B") && history.equals(0)) {
      policy.remark("totalSizeCap", "Logback ignores totalSizeCap without maxHistory");
      cap = null;
    }
    options
        .put("archivedFileCount", history.equals(5) ? null : history)
        .put("totalSizeCap", "0B".equals(cap) ? null : cap);
    appender.skip("triggeringPolicy");
    policy.skip("cleanHistoryOnStart");
    return null;
  }

  private @Nullable String window() {
    int file = appender.placeOf("file");
    if (options.get("currentLogFilename") == null || file > appender.placeOf("rollingPolicy")) {
      givesUp(policy, "a window without a file before it");
    }
    Bean trigger = appender.part("triggeringPolicy");
    if (trigger == null) {
      return "has a window and no triggeringPolicy";
    } else if (options.get("currentLogFilename") == null) {
      return "has a window and no file";
    } else if (pattern.contains("%d")) {
      policy.differs("fileNamePattern", "Logback cannot roll a window whose names have a date");
    }
    Object first = requireNonNullElse(Values.number(policy, "minIndex"), 1);
    Object count = requireNonNullElse(Values.number(policy, "maxIndex"), 7);
    if (first instanceof Integer min && count instanceof Integer max) {
      count = Math.max(1, Math.min(MAX_WINDOW, max - min + 1));
    } else if (!first.equals(1)) {
      policy.differs(
          "maxIndex", "archivedFileCount is a number of files, where maxIndex was the last index");
    }
    String size = maxFileSize(trigger);
    if (trigger.type().equals(PACKAGE + "SizeBasedTriggeringPolicy")) {
      options.put("maxFileSize", requireNonNullElse(size, "10MiB"));
    } else if (size != null && !trigger.className().matches("(?i).*start.*")) {
      options.put("maxFileSize", size);
      trigger.leaveOut(trigger.className() + " is not run; the file rolls at its maxFileSize");
    } else {
      options.put("maxFileSize", size).put("rollingPolicies", List.of("startup"));
      trigger.leaveOut(
          trigger.className() + " is not run; the file rolls at each start in its place");
    }
    options
        .put("firstIndex", first.equals(1) ? null : first)
        .put(
            "archivedFileCount",
            count.equals(5) && options.get("rollingPolicies") == null ? null : count);
    return null;
  }

  private static void givesUp(Bean policy, String fault) {
    policy.differs("Logback 1.6 gives up the whole config at " + fault);
  }

  private static @Nullable String maxFileSize(Bean bean) {
    bean.skip("checkIncrement");
    return Values.size(bean, "maxFileSize");
  }
}
