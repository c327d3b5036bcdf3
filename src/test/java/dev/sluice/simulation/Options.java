package dev.sluice.simulation;

import dev.sluice.spi.Level;
import java.util.Map;
import java.util.TreeMap;

/** Draws the options of an appender. */
record Options(Dice dice, boolean lossless, boolean shedding) {
  Map<String, Object> draw(Node.Kind kind) {
    Map<String, Object> options = new TreeMap<>();
    switch (kind) {
      case FILE, SCRIPTED -> writer(options);
      case HTTP -> {
        writer(options);
        options.put("batchSize", dice.oneOf(50, 1000));
      }
      case ASYNC -> queue(options);
      case FAILOVER -> options.put("retryInterval", dice.oneOf("1ms", "20ms", "30s"));
      case ROUTING -> {
        options.put("key", Event.TENANT_KEY);
        options.put("idleTimeout", dice.oneOf("3ms", "10m", "10m"));
      }
      case REWRITE -> options.put("fields", Map.of("source", dice.oneOf("%logger", "%p")));
      case RECORDER -> {
        options.put("passThrough", dice.oneOf(Level.INFO, Level.WARN));
        options.put("size", dice.oneOf(2, 100));
        if (dice.percent(50)) {
          options.put("key", Event.TENANT_KEY);
        }
      }
      case ROOT -> throw new IllegalArgumentException("the root has no options");
    }
    if (dice.percent(8)) {
      options.put("threshold", dice.oneOf(Level.INFO, Level.WARN));
    }
    if (sheds(6)) {
      options.put("messageRate", "1ms");
    }
    return options;
  }

  Map<String, Object> drawForTemplate() {
    Map<String, Object> options = new TreeMap<>();
    writer(options);
    return options;
  }

  private void writer(Map<String, Object> options) {
    options.put("layout", Map.of("type", "pattern", "pattern", dice.oneOf("%m%n", "%p %m%n")));
    if (dice.percent(30)) {
      options.put("async", false);
      stallTimeout(options);
    } else {
      queue(options);
    }
  }

  private void queue(Map<String, Object> options) {
    int size = dice.oneOf(2, 8, 64, 1024, 8192);
    options.put("queueSize", size);
    if (sheds(15)) {
      options.put("discardingThreshold", Math.max(2, size / 2));
    }
    if (!lossless && dice.percent(20)) {
      options.put("neverBlock", true);
    } else {
      stallTimeout(options);
    }
  }

  /** Even the default of five seconds could pass on a busy machine, so lossless runs avoid it. */
  private void stallTimeout(Map<String, Object> options) {
    options.put(
        "stallTimeout",
        lossless ? dice.oneOf("never", "10m") : dice.oneOf("never", "5s", "2ms", "15ms"));
  }

  private boolean sheds(int percent) {
    return dice.percent(percent) && shedding && !lossless;
  }
}
