package dev.sluice.convert.internal.log4j2;

import dev.sluice.convert.internal.block.Options;

/** Reads the appenders that pass events on to others, but for {@link Routes}. */
final class Wrappers {
  private Wrappers() {}

  static Location locationBehind(Plugin wrapper, Location location) {
    return wrapper.kind().equals("async") && !wrapper.flag("includeLocation", false)
        ? Location.UNKNOWN
        : location;
  }

  static void async(Plugin appender, References references) {
    Options options = wrap("async", appender, references);
    if (!appender.flag("blocking", true)) {
      options.put("neverBlock", true).put("queueSize", appender.text("bufferSize", "1024").trim());
    }
    if (appender.text("errorRef") != null) {
      appender
          .at("errorRef")
          .differs("what cannot be queued or written no longer goes to errorRef");
    }
    var unused = appender.flag("includeLocation", false);
    appender.ignore("bufferSize", "shutdownTimeout");
    appender.ending("Queue").forEach(queue -> queue.element().takeWhole());
  }

  static void failover(Plugin appender, References references) {
    Options options =
        appender
            .notes()
            .put("type", "failover")
            .add("appenders", references.named(appender, "primary"));
    for (Plugin list : appender.all("Failovers")) {
      References.refsIn(list)
          .forEach(ref -> options.add("appenders", references.named(ref, "ref")));
    }
    String seconds =
        appender.text("retryIntervalSeconds", appender.text("retryInterval", "60")).trim();
    options.put("retryInterval", seconds.equals("30") ? null : seconds + "s");
  }

  static void rewrite(Plugin appender, References references) {
    Options options = wrap("rewrite", appender, references);
    Plugin policy = Plugin.firstOf(appender.ending("RewritePolicy"));
    if (policy != null && policy.kind().equals("propertiesrewritepolicy")) {
      Options fields = new Options();
      for (Plugin property : policy.all("Property")) {
        fields.put(property.text("name", ""), Patterns.ofValue(property.deferredValue(), property));
        options.put("fields", fields);
      }
    } else if (policy != null && policy.kind().equals("loggernamelevelrewritepolicy")) {
      changeLevels(policy, options);
    } else if (policy != null) {
      policy.lose();
    }
    if (options.get("fields") == null && options.get("levels") == null) {
      options.put("type", "async");
    }
  }

  private static void changeLevels(Plugin policy, Options options) {
    String logger = policy.text("logger", "").replaceFirst("\\.$", "");
    policy.remark(
        "the levels change for this logger and those below it, not for all that begin so");
    for (Plugin pair : policy.all("KeyValuePair")) {
      String from = Levels.threshold(pair, "key");
      String to = Levels.threshold(pair, "value");
      if (from == null || to == null || from.matches("ALL|OFF") || to.matches("ALL|OFF")) {
        pair.lose();
      } else {
        options.add(
            "levels",
            new Options()
                .put("logger", logger.isEmpty() ? null : logger)
                .put("from", from)
                .put("to", to));
      }
    }
  }

  private static Options wrap(String type, Plugin appender, References references) {
    Options options = appender.notes().put("type", type);
    References.refsIn(appender).forEach(ref -> options.add("appenders", references.of(ref)));
    return options;
  }
}
