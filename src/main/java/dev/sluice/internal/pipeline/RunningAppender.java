package dev.sluice.internal.pipeline;

import dev.sluice.internal.Background;
import dev.sluice.internal.accounts.Accounts;
import dev.sluice.internal.accounts.Outcome;
import dev.sluice.internal.accounts.Settlement;
import dev.sluice.internal.delivery.BatchLimit;
import dev.sluice.internal.delivery.DropNotices;
import dev.sluice.internal.delivery.GuardedAppender;
import dev.sluice.internal.delivery.Life;
import dev.sluice.internal.delivery.QueuePolicy;
import dev.sluice.internal.delivery.SpoolingAppender;
import dev.sluice.internal.delivery.StallPolicy;
import dev.sluice.internal.event.CallState;
import dev.sluice.internal.event.FrozenEvent;
import dev.sluice.internal.gate.RateLimit;
import dev.sluice.internal.status.StatusLog;
import dev.sluice.spi.Appender;
import dev.sluice.spi.Decision;
import dev.sluice.spi.Level;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.Need;
import dev.sluice.spi.Utf8Buffer;
import dev.sluice.spi.Wrapper;
import java.time.Clock;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * An appender with all that the engine adds to it. This class holds what the three kinds share: the
 * gate, the encoding and the health. {@link AppenderStop} ends one.
 */
public abstract sealed class RunningAppender
    permits QueuedAppender, DirectAppender, WrappingAppender {
  final AppenderParts parts;
  final GuardedAppender guarded;
  final DropNotices notices;
  final Settlement settlement;
  final StallPolicy stalls;
  final Set<Link> links = ConcurrentHashMap.newKeySet();

  /** Completes when an appender that replaces it may open. */
  final CompletableFuture<@Nullable Void> vacated = new CompletableFuture<>();

  /** Whether an event that it has passed on may come back to it through a rescue. */
  volatile boolean sendsRescues;

  private final boolean needsFields;
  private final @Nullable RateLimit rateLimit;
  private volatile List<RunningAppender> predecessors = List.of();
  private volatile boolean logsWhileWriting;

  RunningAppender(AppenderParts parts, Accounts accounts, Clock clock) {
    this.parts = parts;
    QueuePolicy policy = parts.policy();
    needsFields = parts.needs().contains(Need.EVENT);
    rateLimit = policy.messageRate() == null ? null : new RateLimit(policy.messageRate());
    guarded = guard(parts.appender(), clock);
    notices =
        new DropNotices(
            guarded, parts.appender() instanceof Wrapper ? null : parts.encoder(), clock, accounts);
    settlement = notices.settlement();
    stalls = new StallPolicy(guarded, policy.stallTimeout(), this::progress, accounts);
    accounts.setCapacity(0);
    if (parts.appender() instanceof SpoolingAppender spooling) {
      spooling.attach(parts.name(), sender -> guard(sender, clock), settlement);
    }
  }

  /** Puts the engine around an appender that has been built. Events wait until it is opened. */
  public static RunningAppender of(AppenderParts parts, Accounts accounts, Clock clock) {
    if (parts.appender() instanceof Wrapper wrapper) {
      return new WrappingAppender(wrapper, parts, accounts, clock);
    }
    return parts.policy().async()
        ? new QueuedAppender(parts, accounts, clock)
        : new DirectAppender(parts, accounts, clock);
  }

  /** Takes an encoded event. Returns false, having done nothing, if it is closed or replaced. */
  abstract boolean deliver(
      LogEvent event, @Nullable FrozenEvent fields, Utf8Buffer line, CallState call);

  /** Whether it has nothing to write at this moment. */
  abstract boolean isIdle();

  /** Whether an event gets past the filters and limits. One that is dropped here is settled. */
  final boolean admits(LogEvent event, CallState call) {
    if (!parts.filters().isEmpty() && parts.filters().decide(event) == Decision.DENY) {
      return false;
    }
    if (call.writingTo instanceof RunningAppender inside && wouldLoop(inside)) {
      settlement.settle(Outcome.RECURSION, event);
      return false;
    }
    if (rateLimit != null && !rateLimit.tryAcquire()) {
      settlement.settle(Outcome.RATE, event);
      return false;
    }
    return true;
  }

  /** Writes a line of one of its parts, past its filters. */
  public final void announce(LogEvent notice) {
    if (!encodeAndDeliver(notice, new Utf8Buffer(), CallState.current())) {
      StatusLog.report(Level.WARN, guarded.source(), notice.message());
    }
  }

  /** Returns false, having done nothing, if it is closed or replaced. */
  final boolean encodeAndDeliver(LogEvent original, Utf8Buffer line, CallState call) {
    LogEvent event;
    FrozenEvent fields;
    try {
      event = parts.encoder().encode(original, line);
      if (!parts.encoder().frame(event, line)) {
        return true;
      }
      fields = needsFields || FrozenEvent.rescueOf(event) != null ? FrozenEvent.of(event) : null;
    } catch (Throwable fault) {
      StatusLog.report(
          Level.ERROR, guarded.source(), "its layout failed; the event counts as failed", fault);
      settlement.settle(Outcome.FAILED, original);
      return true;
    }
    return deliver(event, fields, line, call);
  }

  /**
   * Whether an event that is logged from inside an appender must be kept from this one. Keeping
   * such events from every appender that logs while it writes cuts loops through several, too.
   */
  private boolean wouldLoop(RunningAppender inside) {
    inside.logsWhileWriting = true;
    return withAllBehind().stream().anyMatch(each -> each.logsWhileWriting);
  }

  /** This appender, and all that its links lead to, at any depth. */
  final Set<RunningAppender> withAllBehind() {
    Set<RunningAppender> found = new LinkedHashSet<>();
    Deque<RunningAppender> open = new ArrayDeque<>(List.of(this));
    while (!open.isEmpty()) {
      RunningAppender next = open.remove();
      if (found.add(next)) {
        next.links.forEach(link -> open.add(link.target().current()));
        open.addAll(next.predecessors);
      }
    }
    return found;
  }

  /** Names those that must vacate their destination before it opens. Call it before any event. */
  public final void follow(List<RunningAppender> others) {
    predecessors = List.copyOf(others);
  }

  /** Opens it: at once, or in the background when its predecessors are done. */
  public final void openInTurn() {
    CompletableFuture<Void> free =
        CompletableFuture.allOf(
            predecessors.stream().map(each -> each.vacated).toArray(CompletableFuture<?>[]::new));
    Runnable opening =
        () -> {
          predecessors = List.of();
          open();
        };
    if (free.isDone()) {
      opening.run();
    } else {
      var unused = free.thenRunAsync(opening, Background::run);
    }
  }

  void open() {
    guarded.open();
  }

  /** A number that changes whenever it gets somewhere, or one that it waits for does. */
  final long progress() {
    long progress = guarded.progress();
    for (RunningAppender predecessor : predecessors) {
      progress += predecessor.progress() + 1;
    }
    return progress;
  }

  void replacedBy(RunningAppender successor) {
    guarded.markReplaced();
  }

  /** Makes it give its events up from now on, should its destination be down. */
  void beginStop() {
    guarded.advance(Life.STOPPING);
  }

  /** Lets no more events into its queue, and returns what completes when that is empty. */
  CompletableFuture<@Nullable Void> drain() {
    return CompletableFuture.completedFuture(null);
  }

  /** Drops what it has not written, and whatever still comes. */
  void abandon() {
    guarded.advance(Life.ABANDONED);
  }

  /** Tests whether the events that are queued now have been settled, and rescued if lost. */
  BooleanSupplier markQueue() {
    return () -> true;
  }

  /** Whether events can go on from its queue into another appender. */
  boolean passesOnFromQueue() {
    return false;
  }

  /** Whether events wait in its queue or its spool. */
  public final boolean hasBacklog() {
    return !markQueue().getAsBoolean() || !guarded.markSpool().getAsBoolean();
  }

  public final Settlement settlement() {
    return settlement;
  }

  /** What is wrong with the destination now, if anything. */
  public final Optional<String> trouble() {
    String state =
        guarded.isDown()
            ? "is down"
            : guarded.isFailing()
                ? "cannot write"
                : guarded.isBackedUp()
                    ? "is down, and spools its events"
                    : stalls.refusal() == Outcome.STALLED
                        ? "is stalled"
                        : settlement.accounts().hasLostLately()
                            ? "has dropped or failed events in the last 10 seconds"
                            : null;
    return Optional.ofNullable(state).map(text -> guarded.source() + " " + text);
  }

  private GuardedAppender guard(Appender appender, Clock clock) {
    return new GuardedAppender(
        "appender " + parts.name(),
        appender,
        appender instanceof SpoolingAppender ? BatchLimit.NONE : parts.batchLimit(),
        parts.policy().keepsEverything(),
        clock,
        this);
  }
}
