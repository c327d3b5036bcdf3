package dev.sluice.convert.internal.logback;

import dev.sluice.convert.internal.block.Options;
import dev.sluice.convert.internal.block.Reference;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Behind an AsyncAppender without {@code includeCallerData}, Logback writes {@code ?} for the
 * caller, unless another appender has asked the event for it in time.
 */
final class CallersBehindQueues {
  private static final Pattern CALLER_WORD =
      Pattern.compile("%[-.\\d]*+(?:[CMLF]|class|method|line|file|caller)\\b");

  private final Map<String, Bean> withoutCaller = new LinkedHashMap<>();
  private final Set<String> withCaller = new HashSet<>();
  private boolean aQueueAsks;

  void usedByLogger(Reference appender) {
    withCaller.add(appender.name());
  }

  void queued(Reference appender, Bean queue, boolean includesCaller) {
    aQueueAsks |= includesCaller;
    if (!includesCaller) {
      withoutCaller.put(appender.name(), queue);
    }
  }

  void note(Map<String, Options> appenders) {
    boolean anyAsks =
        aQueueAsks
            || withCaller.stream().map(appenders::get).anyMatch(CallersBehindQueues::showsCaller);
    withoutCaller.forEach(
        (name, queue) -> {
          Options appender = appenders.get(name);
          if (appender == null || !showsCaller(appender)) {
            return;
          }
          if (anyAsks) {
            appender.differs(
                queue.element(),
                "behind this queue Logback could write ? for the caller; Sluice always names it");
          } else {
            appender
                .put("includeCallerData", false)
                .remark(
                    queue.element(),
                    "behind this queue Logback wrote ? for the caller; take includeCallerData out"
                        + " to see it");
          }
        });
  }

  private static boolean showsCaller(@Nullable Options appender) {
    return appender != null
        && appender.get("logFormat") instanceof String pattern
        && CALLER_WORD.matcher(pattern).find();
  }
}
