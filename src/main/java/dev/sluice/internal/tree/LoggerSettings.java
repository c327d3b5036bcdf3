package dev.sluice.internal.tree;

import dev.sluice.internal.gate.FilterChain;
import dev.sluice.internal.pipeline.Target;
import dev.sluice.spi.Level;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the config says of one logger.
 *
 * @param level its level; null to inherit
 * @param additive whether its events also reach its ancestors' appenders
 * @param attachments its own appenders
 */
public record LoggerSettings(
    @Nullable Level level, boolean additive, List<Attachment> attachments, FilterChain filters) {
  /** Those of a logger that the config does not name. */
  static final LoggerSettings UNSET = new LoggerSettings(null, true, List.of(), FilterChain.EMPTY);

  LoggerSettings withLevel(Level other) {
    return new LoggerSettings(other, additive, attachments, filters);
  }

  LoggerSettings withAttached(Target target) {
    return new LoggerSettings(
        level,
        additive,
        Stream.concat(attachments.stream(), Stream.of(new Attachment(target, Level.ALL))).toList(),
        filters);
  }

  /** A target, and the least level that reaches it from here. */
  public record Attachment(Target target, Level threshold) {}
}
