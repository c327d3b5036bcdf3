package dev.sluice.internal.tree;

import dev.sluice.internal.delivery.Target;
import dev.sluice.spi.Level;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the config says of one logger.
 *
 * @param level its level; null to inherit
 * @param additive whether its events also reach its ancestors' appenders
 * @param attachments its own appenders
 */
public record LoggerSettings(
    @Nullable Level level, boolean additive, List<Attachment> attachments) {
  /** A target, and the least level that reaches it from here. */
  public record Attachment(Target target, Level threshold) {}
}
