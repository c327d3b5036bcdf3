package dev.sluice.internal.pipeline;

import static java.util.Objects.requireNonNull;

import dev.sluice.internal.StackRoom;
import dev.sluice.internal.Waits;
import dev.sluice.internal.accounts.Accounts;
import dev.sluice.internal.accounts.Outcome;
import dev.sluice.internal.delivery.Backlog;
import dev.sluice.internal.delivery.DirectWriter;
import dev.sluice.internal.delivery.QueuePolicy;
import dev.sluice.internal.delivery.QueueWriter;
import dev.sluice.internal.event.CallState;
import dev.sluice.internal.event.FrozenEvent;
import dev.sluice.internal.queue.EventQueue;
import dev.sluice.internal.queue.IdleStrategy;
import dev.sluice.internal.queue.Offer;
import dev.sluice.internal.queue.QueueIntake;
import dev.sluice.internal.queue.Waiter;
import dev.sluice.spi.Level;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.Utf8Buffer;
import java.time.Clock;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * An appender behind a queue and a thread, with the rules for when that queue is full or closed.
 */
final class QueuedAppender extends RunningAppender {
  private final QueuePolicy policy = parts.policy();
  private final EventQueue queue = new EventQueue(policy.queueSize(), policy.discardingThreshold());
  private final QueueIntake intake = queue.intake();
  private final IdleStrategy idle = new IdleStrategy();
  private final QueueWriter writer =
      new QueueWriter(parts.name(), new Backlog(queue, settlement), guarded, idle);
  private final DirectWriter lateWriter = new DirectWriter(guarded, stalls, settlement);
  private volatile boolean hasSuccessor;
  private volatile boolean carriesFields;

  QueuedAppender(AppenderParts parts, Accounts accounts, Clock clock) {
    super(parts, accounts, clock);
    accounts.setCapacity(policy.queueSize());
  }

  @Override
  boolean deliver(LogEvent event, @Nullable FrozenEvent fields, Utf8Buffer line, CallState call) {
    return (fields == null && intake.offerLeased(line, event.level(), event.epochMillis()))
        || deliverUnleased(event, fields, line, call);
  }

  /**
   * All that is rare lies behind this one branch, which is taken now and then. The JIT compiler
   * leaves out a branch that it has never seen, and compiles the whole log call again when it
   * comes.
   */
  private boolean deliverUnleased(
      LogEvent event, @Nullable FrozenEvent fields, Utf8Buffer line, CallState call) {
    if (fields != null && !carriesFields) {
      carriesFields = true;
    }
    Offer answer = intake.offer(line, event.level(), event.epochMillis(), fields);
    idle.signal(answer != Offer.TAKEN);
    if (answer.isTaken()) {
      return true;
    }
    if (answer == Offer.FULL) {
      boolean discardable =
          policy.discardingThreshold() > 0 && !event.level().isAtLeast(Level.WARN);
      Outcome refusal =
          discardable ? Outcome.DISCARDED : mayWait(call) ? stalls.refusal() : Outcome.FULL;
      if (refusal != null) {
        settlement.settle(refusal, event);
        return true;
      }
      if (awaitRoom(event, fields, line) != Offer.CLOSED) {
        return true;
      }
    }
    return !hasSuccessor && writeLate(event, fields, line, call);
  }

  /** A thread inside an appender may be the very one that this queue is waiting for. */
  private boolean mayWait(CallState call) {
    return !policy.neverBlock() && call.writingTo == null;
  }

  private Offer awaitRoom(LogEvent event, @Nullable FrozenEvent fields, Utf8Buffer line) {
    StackRoom.require();
    Waiter waiter = queue.waitInLine(line, event.level(), event.epochMillis(), fields);
    Outcome refusal;
    Offer answer;
    try {
      idle.signal(true);
      refusal = stalls.await(waiter::isAnswered);
    } finally {
      answer = queue.leave(waiter);
    }
    if (answer == Offer.FULL) {
      settlement.settle(requireNonNull(refusal), event);
    }
    return answer;
  }

  /**
   * After the queue has closed. The caller lets it drain first, so that its events stay in order.
   */
  private boolean writeLate(
      LogEvent event, @Nullable FrozenEvent fields, Utf8Buffer line, CallState call) {
    CompletableFuture<@Nullable Void> drained = writer.drained();
    if (!drained.isDone() && call.writingTo == null) {
      StackRoom.require();
      Thread caller = Thread.currentThread();
      var unused = drained.thenRun(() -> LockSupport.unpark(caller));
      Outcome refusal =
          !policy.neverBlock()
              ? stalls.await(drained::isDone)
              : Waits.until(drained::isDone, TimeUnit.SECONDS.toNanos(1)) ? null : Outcome.FULL;
      if (refusal != null) {
        settlement.settle(refusal, event);
        return true;
      }
    }
    return lateWriter.write(event, fields, line, call);
  }

  @Override
  void open() {
    super.open();
    writer.start();
  }

  @Override
  void replacedBy(RunningAppender successor) {
    hasSuccessor = true;
    if (successor instanceof QueuedAppender next && next.parts.form().equals(parts.form())) {
      next.carriesFields |= carriesFields;
      writer.bequeathTo(next.writer);
    }
    super.replacedBy(successor);
    writer.wake();
  }

  @Override
  void beginStop() {
    super.beginStop();
    writer.wake();
  }

  @Override
  CompletableFuture<@Nullable Void> drain() {
    queue.close();
    writer.wake();
    return writer.drained();
  }

  @Override
  void abandon() {
    writer.abandon();
  }

  @Override
  boolean isIdle() {
    return markQueue().getAsBoolean();
  }

  @Override
  BooleanSupplier markQueue() {
    return writer.mark();
  }

  @Override
  boolean passesOnFromQueue() {
    return carriesFields;
  }
}
