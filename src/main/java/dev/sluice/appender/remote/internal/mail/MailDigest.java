package dev.sluice.appender.remote.internal.mail;

import dev.sluice.appender.remote.internal.RecordParts;
import dev.sluice.spi.AppenderSetup;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.Level;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.Utf8Buffer;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Function;
import java.util.regex.Pattern;

/**
 * Remembers the latest lines, and frames a trigger as a whole mail, whose {@link RecordParts} are
 * its subject and its body.
 */
public final class MailDigest implements AppenderSetup.Framing {
  private static final int MAX_CHARS = 256 * 1024;
  private static final int MAX_SUBJECT_CHARS = 200;
  private static final Pattern NOT_IN_SUBJECT = Pattern.compile("[\\s\\p{Cntrl}]+");
  private static final long NEVER = Long.MIN_VALUE / 2;

  private final Function<LogEvent, String> subject;
  private final Level trigger;
  private final int size;
  private final long intervalMillis;
  private final BuildContext context;
  private final String header;

  /** Keeps the timer and a stop from announcing the same triggers. Logging calls never take it. */
  private final Object catchingUp = new Object();

  // Guarded by this. Any call on an application's thread can overflow its stack, so the lock is a
  // monitor, and a field changes only after the call that it stands for has returned.
  private final Deque<String> lines = new ArrayDeque<>();
  private long chars;
  private long mailedAt = NEVER;
  private long catchUpAt = NEVER;
  private long postponed;

  public MailDigest(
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
    header = context.setup().header();
    context.onStop(() -> catchUp(true));
  }

  @Override
  public boolean frame(LogEvent event, Utf8Buffer line) {
    String text = line.takeFrom(0);
    // A pattern can run contributed code, which must stay outside the monitor.
    String title = event.level().isAtLeast(trigger) ? titleOf(event) : null;
    synchronized (this) {
      remember(text);
      if (title == null) {
        return false;
      }
      long now = context.clock().millis();
      if (isTooSoon(now)) {
        postponed++;
        scheduleCatchUp();
        return false;
      }
      RecordParts.addText(title, line);
      RecordParts.addText(header + String.join("", lines), line);
      lines.clear();
      chars = 0;
      mailedAt = now;
      return true;
    }
  }

  private String titleOf(LogEvent event) {
    String title = NOT_IN_SUBJECT.matcher(subject.apply(event)).replaceAll(" ").strip();
    return title.substring(0, Math.min(title.length(), MAX_SUBJECT_CHARS));
  }

  private void remember(String text) {
    int added = text.length();
    lines.add(text);
    chars += added;
    while (lines.size() > size || (chars > MAX_CHARS && lines.size() > 1)) {
      int removed = lines.element().length();
      lines.remove();
      chars -= removed;
    }
  }

  private boolean isTooSoon(long now) {
    return Math.abs(now - mailedAt) < intervalMillis;
  }

  private void scheduleCatchUp() {
    long due = mailedAt + intervalMillis;
    if (catchUpAt != due) {
      context.schedule(Instant.ofEpochMilli(due), () -> catchUp(false));
      catchUpAt = due;
    }
  }

  /** Announces how many triggers were postponed. That line is a trigger too, and so mails them. */
  private void catchUp(boolean stopping) {
    synchronized (catchingUp) {
      long count = dueTriggers(stopping);
      if (count > 0) {
        context.announce(
            trigger == Level.ALL ? Level.TRACE : trigger,
            "dev.sluice",
            count + " more at " + trigger + " or above came too soon for a mail of their own");
        synchronized (this) {
          postponed -= count;
        }
      }
    }
  }

  /** How many postponed triggers can be mailed now. If they must wait, sets the timer again. */
  private synchronized long dueTriggers(boolean stopping) {
    catchUpAt = NEVER;
    if (stopping) {
      mailedAt = NEVER;
    }
    if (postponed > 0 && isTooSoon(context.clock().millis())) {
      scheduleCatchUp();
      return 0;
    }
    return postponed;
  }
}
