package dev.sluice.internal.delivery;

import dev.sluice.internal.Background;
import dev.sluice.internal.Waits;
import dev.sluice.internal.accounts.Accounts;
import dev.sluice.internal.accounts.Outcome;
import dev.sluice.internal.event.CallState;
import dev.sluice.internal.event.FrozenEvent;
import dev.sluice.internal.queue.EventRing;
import dev.sluice.internal.status.StatusLog;
import dev.sluice.spi.Decision;
import dev.sluice.spi.Level;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.Need;
import dev.sluice.spi.Utf8Buffer;
import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;

/**
 * An appender with all that the engine adds to it. Its life is {@link #open}, {@link #stop}, {@link
 * #awaitStopped}; events that come before it is open wait for that.
 */
public final class RunningAppender implements Target {
  private final AppenderParts parts;
  private final boolean needsFields;
  private final Accounts accounts;
  private final GuardedAppender destination;
  private final StallPolicy patience;
  private final DropNotices drops;
  private final DirectWriter direct;
  private final @Nullable RateLimit rateLimit;
  private final @Nullable WrapperCalls wrapper;
  private final @Nullable QueueWriter writer;
  private final @Nullable QueueEntrance entrance;
  private final CountDownLatch stopped = new CountDownLatch(1);
  private volatile boolean exiting;
  private volatile boolean retired;

  /** Puts the engine around an appender that has been built. */
  public RunningAppender(AppenderParts parts, Accounts accounts, Clock clock) {
    this.parts = parts;
    this.accounts = accounts;
    QueuePolicy policy = parts.policy();
    needsFields = parts.needs().contains(Need.EVENT);
    destination =
        new GuardedAppender(
            "appender " + parts.name(), parts.appender(), policy.keepsEverything(), parts.links());
    wrapper =
        parts.appender() instanceof Wrapper inner
            ? new WrapperCalls(inner, accounts, destination.source())
            : null;
    patience = new StallPolicy(destination, policy);
    drops = new DropNotices(destination, accounts, parts.encoder(), clock);
    direct = new DirectWriter(destination, patience, drops, accounts);
    if (parts.appender() instanceof SpoolingAppender spooling) {
      spooling.attach(destination, drops, accounts);
    }
    Duration rate = policy.messageRate();
    rateLimit = rate == null ? null : new RateLimit(rate);
    accounts.setCapacity(policy.async() ? policy.queueSize() : 0);
    if (policy.async()) {
      EventRing ring = new EventRing(policy.queueSize());
      accounts.attach(ring);
      writer =
          new QueueWriter(
              parts.name(), ring, destination, accounts, drops, policy.keepsEverything());
      entrance = new QueueEntrance(ring, writer, policy, patience, drops, accounts);
    } else {
      writer = null;
      entrance = null;
    }
  }

  @Override
  public String name() {
    return parts.name();
  }

  @Override
  public Set<Need> needs() {
    return parts.needs();
  }

  @Override
  public boolean append(LogEvent original, Utf8Buffer line, CallState call) {
    if (parts.filters().decide(original) == Decision.DENY) {
      return true;
    }
    if (call.writingTo() instanceof GuardedAppender from && destination.wouldRecurse(from)) {
      // Telling of these in the output would make the appender log again, and so on for ever.
      accounts.acceptUnqueued();
      accounts.drop(Outcome.RECURSION, 1);
      StatusLog.report(
          Level.WARN,
          destination.source(),
          "drops events because " + Outcome.RECURSION.explanation());
      return true;
    }
    if (rateLimit != null && !rateLimit.tryAcquire()) {
      drops.dropUnqueued(Outcome.RATE);
      return true;
    }
    return deliver(original, line, call);
  }

  /** Writes a line of one of its filters, past them all. */
  public void announce(LogEvent notice) {
    deliver(notice, new Utf8Buffer(), CallState.current());
  }

  boolean logsWhileWriting() {
    return destination.logsWhileWriting();
  }

  private boolean deliver(LogEvent original, Utf8Buffer line, CallState call) {
    LogEvent event;
    FrozenEvent fields;
    try {
      event = parts.encoder().encode(original, line);
      if (!parts.encoder().frame(event, line)) {
        return true;
      }
      fields = needsFields || FrozenEvent.rescueOf(event) != null ? FrozenEvent.of(event) : null;
    } catch (Throwable fault) {
      accounts.acceptUnqueued();
      accounts.settle(0, 1);
      StatusLog.report(
          Level.ERROR,
          destination.source(),
          "its layout failed; the event counts as failed",
          fault);
      Optional.ofNullable(FrozenEvent.rescueOf(original)).ifPresent(Runnable::run);
      return true;
    }
    if (wrapper != null) {
      return wrapper.pass(event, call);
    }
    if (entrance == null) {
      return !retired && direct.write(event, fields, line, call);
    }
    return entrance.enter(event, fields, line, call)
        || (exiting && writeLate(event, fields, line, call));
  }

  /** Waits for the queue to drain first, so that each thread's events stay in order. */
  private boolean writeLate(
      LogEvent event, @Nullable FrozenEvent fields, Utf8Buffer line, CallState call) {
    if (writer != null && call.writingTo() == null) {
      writer.awaitFinished(Long.MAX_VALUE);
    }
    return direct.write(event, fields, line, call);
  }

  /** What is wrong with the destination now, if anything. */
  public Optional<String> trouble() {
    if (destination.isFailing()) {
      return Optional.of(
          destination.source() + (destination.isDown() ? " is down" : " cannot write"));
    }
    if (destination.isBackedUp()) {
      return Optional.of(destination.source() + " is down, and spools its events");
    }
    if (patience.refusal() == Outcome.STALLED) {
      return Optional.of(destination.source() + " is stalled");
    }
    return accounts.hasLostLately()
        ? Optional.of(destination.source() + " has dropped or failed events in the last 10 seconds")
        : Optional.empty();
  }

  /** Lets events through to the appender. */
  public void open() {
    destination.open();
    if (wrapper != null) {
      wrapper.open();
    }
    if (writer != null) {
      writer.start();
    }
  }

  /**
   * Begins to drain and close, in the background.
   *
   * @param exit whether the JVM is exiting, in which case later events are written by their callers
   */
  public void stop(boolean exit) {
    parts.beforeStop().forEach(Runnable::run);
    if (wrapper != null && !exit) {
      wrapper.close();
    }
    exiting = exit;
    retired = !exit;
    if (writer != null) {
      writer.stop();
    }
    Background.thread("stop-" + name(), () -> finish(exit)).start();
  }

  private void finish(boolean exit) {
    if (writer != null) {
      writer.awaitFinished(Long.MAX_VALUE);
    }
    if (wrapper != null && !exit) {
      wrapper.awaitIdle();
    }
    drops.announce();
    destination.awaitTurn();
    destination.finish(exit);
    destination.endTurn();
    stopped.countDown();
  }

  /**
   * Waits for {@link #stop} until a {@link System#nanoTime} deadline, and then gives up what is
   * left.
   */
  public void awaitStopped(long deadline) {
    if (!Waits.atMost(deadline - System.nanoTime(), stopped::await)) {
      StatusLog.report(Level.ERROR, destination.source(), "did not finish within shutdownTimeout");
      patience.end();
      if (writer != null) {
        writer.abandon();
      }
    }
  }
}
