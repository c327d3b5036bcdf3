package dev.sluice.convert.internal.block;

import static dev.sluice.convert.internal.block.Spellings.LEVELS;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Takes out a threshold of DEBUG where only INFO and above arrive. It holds nothing back there, and
 * {@code check} would take it for a wish to see DEBUG events.
 */
final class IdleThresholds {

  private static final int DEBUG = LEVELS.indexOf("DEBUG");

  private final Block block;

  /** The least level that arrives at each reference and each map, by its index. */
  private final IdentityHashMap<Object, Integer> arriving = new IdentityHashMap<>();

  private IdleThresholds(Block block) {
    this.block = block;
  }

  /** Call after {@link Links} has mended the block. */
  static void remove(Block block) {
    // One of the block's filters may let any event past its logger's level.
    if (!block.root().list("filters").isEmpty()) {
      return;
    }
    IdleThresholds thresholds = new IdleThresholds(block);
    thresholds.sendFrom(Lineage.of("", block));
    block.loggers().keySet().forEach(name -> thresholds.sendFrom(Lineage.of(name, block)));
    block.appenders().values().forEach(thresholds::removeOwn);
    thresholds.removeFromReferences(block.root());
    block.loggers().values().forEach(thresholds::removeFromReferences);
  }

  private void sendFrom(Lineage logger) {
    int level = indexOf(logger.level());
    logger.reached().forEach(each -> send(each.list("appenders"), level));
  }

  private void send(Object value, int level) {
    if (value instanceof List<?> items) {
      items.forEach(item -> send(item, level));
    } else if (value instanceof Reference reference && isLowest(reference, level)) {
      send(
          block.definition(reference.name()).options(),
          Math.max(level, indexOf(reference.threshold())));
    } else if (value instanceof Options options && isLowest(options, level)) {
      int passing =
          options.get("levels") != null ? 0 : Math.max(level, indexOf(options.get("threshold")));
      options.values().values().forEach(inner -> send(inner, passing));
    }
  }

  private boolean isLowest(Object place, int level) {
    Integer before = arriving.get(place);
    return !arriving.merge(place, level, Math::min).equals(before);
  }

  private void removeOwn(Block.Definition definition) {
    Options appender = definition.options();
    if (isIdle(appender, appender.get("threshold"))) {
      appender.put("threshold", null).note(remark(definition.line()));
    }
    removeFromReferences(appender);
  }

  private void removeFromReferences(Options holder) {
    List<Object> kept = new ArrayList<>(holder.list("appenders"));
    for (int i = 0; i < kept.size(); i++) {
      if (kept.get(i) instanceof Reference reference && isIdle(reference, reference.threshold())) {
        kept.set(i, new Reference(reference.name(), null, reference.line()));
        holder.put("appenders", kept).note(remark(reference.line()));
      }
    }
  }

  private boolean isIdle(Object place, @Nullable Object threshold) {
    return "DEBUG".equals(threshold)
        && arriving.getOrDefault(place, 0) > DEBUG
        && arriving.getOrDefault(place, 0) < LEVELS.indexOf("OFF");
  }

  private static Remark remark(int line) {
    return new Remark(
        line,
        "no event below INFO gets here, so the threshold DEBUG is left out",
        false,
        List.of());
  }

  /** A variable may be any level. */
  private static int indexOf(@Nullable Object level) {
    return level == null ? 0 : Math.max(0, LEVELS.indexOf(level));
  }
}
