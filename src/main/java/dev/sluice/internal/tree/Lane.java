package dev.sluice.internal.tree;

import dev.sluice.internal.delivery.Target;
import dev.sluice.spi.Level;
import dev.sluice.spi.Need;
import java.time.Clock;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.LongAdder;

/** Where one route's events of one level go, and what must be captured for them. */
final class Lane {
  /** Each at most once, even if it is attached both to a logger and to an ancestor. */
  final Target[] targets;

  final Clock clock;
  final LongAdder count;
  final boolean preciseTime;
  final boolean rawCall;

  /** How many frames of the caller's stack are needed. */
  final int callerFrames;

  Lane(Level level, List<LoggerSettings.Attachment> attachments, Clock clock, LongAdder count) {
    this.clock = clock;
    this.count = count;
    Set<Target> reached = new LinkedHashSet<>();
    Set<Need> needs = EnumSet.noneOf(Need.class);
    for (LoggerSettings.Attachment attachment : attachments) {
      if (level.isAtLeast(attachment.threshold())) {
        reached.add(attachment.target());
        needs.addAll(attachment.target().needs());
      }
    }
    targets = reached.toArray(new Target[0]);
    preciseTime = needs.contains(Need.PRECISE_TIME);
    rawCall = needs.contains(Need.RAW_CALL);
    callerFrames =
        needs.contains(Need.CALL_STACK) ? Integer.MAX_VALUE : needs.contains(Need.CALLER) ? 1 : 0;
  }
}
