package dev.sluice.appender.remote;

import dev.sluice.spi.AppenderSetup;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.Level;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.Utf8Buffer;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Remembers the latest lines, and frames a trigger as a whole mail, whose {@link Parts} are its
 * subject and its body.
 */
final class MailDigest implements AppenderSetup.Framing {
  private static final int MOST_CHARS = 256 * 1024;
  private static final int MOST_SUBJECT_CHARS = 200;

  private final Function<LogEvent, String> subject;
  private final Level trigger;
  private final int size;
  private final long intervalMillis;
  private final BuildContext context;
  private final ReentrantLock lock = new ReentrantLock();

  // Guarded by the lock.
  private final Deque<String> lines = new ArrayDeque<>();
  private long chars;
  private long mailedAt = Long.MIN_VALUE / 2;
  private long postponed;

  MailDigest(
      Function<LogEvent, String> subject,
      Level trigger,
      int size,
      Duration minInterval,
      BuildContext context) {
    this.subject = subject;
    this.trigger = trigger;
    this.size = size;
    this.context = context;
    intervalMillis = minInterval.toMillis();
    context.onStop(() -> catchUp(true));
  }

  @Override
  public boolean frame(LogEvent event, Utf8Buffer line) {
    String text = line.takeFrom(0);
    String body = remember(text, event.level().isAtLeast(trigger));
    if (body != null) {
      String title = subject.apply(event).replaceAll("[\\s\\p{Cntrl}]+", " ").strip();
      Parts.addText(title.substring(0, Math.min(title.length(), MOST_SUBJECT_CHARS)), line);
      Parts.addText(context.setup().header() + body, line);
    }
    return body != null;
  }

  /** Returns a mail's body, if one is due. */
  private @Nullable String remember(String text, boolean triggers) {
    lock.lock();
    try {
      lines.add(text);
      chars += text.length();
      while (lines.size() > size || (chars > MOST_CHARS && lines.size() > 1)) {
        chars -= lines.remove().length();
      }
      if (!triggers) {
        return null;
      }
      if (isResting()) {
        if (postponed++ == 0) {
          planCatchUp();
        }
        return null;
      }
      String body = String.join("", lines);
      lines.clear();
      chars = 0;
      mailedAt = context.clock().millis();
      return body;
    } finally {
      lock.unlock();
    }
  }

  private boolean isResting() {
    return Math.abs(context.clock().millis() - mailedAt) < intervalMillis;
  }

  private void planCatchUp() {
    context.schedule(Instant.ofEpochMilli(mailedAt + intervalMillis), () -> catchUp(false));
  }

  /** Mails the postponed triggers, by way of a line that is a trigger itself. */
  private void catchUp(boolean stopping) {
    long count;
    lock.lock();
    try {
      if (stopping) {
        mailedAt = Long.MIN_VALUE / 2;
      }
      if (postponed > 0 && isResting()) {
        planCatchUp();
        return;
      }
      count = postponed;
      postponed = 0;
    } finally {
      lock.unlock();
    }
    if (count > 0) {
      context.announce(
          trigger == Level.ALL ? Level.TRACE : trigger,
          "dev.sluice",
          count + " more at " + trigger + " or above came too soon for a mail of their own");
    }
  }
}
