package dev.sluice.internal.pipeline;

import static java.util.Objects.requireNonNull;

import dev.sluice.internal.accounts.Outcome;
import dev.sluice.internal.event.CallState;
import dev.sluice.internal.event.FrozenEvent;
import dev.sluice.internal.event.LiveEvent;
import dev.sluice.spi.Level;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.Utf8Buffer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The way from one appender into another. It keeps the other open until its owner has stopped. */
public final class Link implements Consumer<LogEvent> {
  private final Level threshold;

  // Set once, before the link is used.
  private @Nullable RunningAppender owner;
  private @Nullable Destination target;

  /** Makes a link that leads nowhere yet. */
  public Link(Level threshold) {
    this.threshold = threshold;
  }

  /** Completes the link. */
  public void connect(RunningAppender from, Destination to) {
    owner = from;
    target = to;
    to.feeders.add(from);
    from.links.add(this);
  }

  /** Lets the target stop. */
  public void disconnect() {
    target().forget(requireNonNull(owner));
    requireNonNull(owner).links.remove(this);
  }

  Destination target() {
    return requireNonNull(target);
  }

  @Override
  public void accept(LogEvent event) {
    if (!offer(event)) {
      target().current().settlement.settle(Outcome.SHUTDOWN, event);
    }
  }

  /** Passes the event on. Returns false, having done nothing, if the target is closed. */
  public boolean offer(LogEvent event) {
    if (!event.level().isAtLeast(threshold)) {
      return true;
    }
    RunningAppender from = requireNonNull(owner);
    if (!from.sendsRescues && FrozenEvent.rescueOf(event) != null) {
      from.sendsRescues = true;
    }
    CallState call = CallState.current();
    Object inside = call.writingTo;
    // Links form no cycle, so an appender that forwards from its own queue may wait for the next.
    call.writingTo = from.equals(inside) ? null : inside;
    try {
      return target()
          .offer(event, event instanceof LiveEvent live ? live.line() : new Utf8Buffer(), call);
    } finally {
      call.writingTo = inside;
    }
  }
}
