package dev.sluice.internal.wiring;

import static java.util.Objects.requireNonNull;

import dev.sluice.internal.pipeline.AppenderStop;
import dev.sluice.internal.pipeline.Destination;
import dev.sluice.internal.pipeline.RunningAppender;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A running appender, with what it was built from. */
final class BuiltAppender {
  /** Stands for the destinations of all routes, which are not known ahead. */
  private static final Object ROUTES = new Object();

  final PreparedAppender prepared;
  final RunningAppender running;
  final Destination destination;
  final AppenderStop stop;

  /** The destinations at which its events end. */
  final Set<Object> reach = new HashSet<>();

  /** Whether the config or the route that made it is over, so that another may take its place. */
  volatile boolean outdated;

  /**
   * Puts the engine around an appender, at the destination of the one that it follows, if any.
   *
   * @param others the appenders that it refers to, by name
   */
  BuiltAppender(
      PreparedAppender prepared,
      @Nullable BuiltAppender follows,
      Map<String, BuiltAppender> others) {
    this.prepared = prepared;
    Session session = prepared.context().session();
    running =
        RunningAppender.of(
            prepared.parts(), session.ledger().accounts(prepared.parts().name()), session.clock());
    destination = follows == null ? new Destination(running) : follows.destination;
    stop =
        new AppenderStop(
            running, destination, prepared.forwards(), prepared.identity().isDeclared());
    prepared
        .context()
        .links()
        .forEach(
            (link, name) -> {
              BuiltAppender target = requireNonNull(others.get(name));
              link.connect(running, target.destination);
              reach.addAll(target.reach);
            });
    reach.addAll(ownReach());
    prepared.context().runIn(this);
  }

  List<TemplateRoutes> routes() {
    return prepared.context().routes();
  }

  /** The part of {@link #reach} that does not lie behind a link of the config. */
  Set<Object> ownReach() {
    return !prepared.forwards()
        ? Set.of(destination)
        : routes().isEmpty() ? Set.of() : Set.of(ROUTES);
  }
}
