package dev.sluice.internal.wiring;

import static java.util.Objects.requireNonNull;

import dev.sluice.internal.pipeline.AppenderStop;
import dev.sluice.internal.pipeline.Destination;
import dev.sluice.internal.pipeline.RunningAppender;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A running appender, with what it was built from. */
final class BuiltAppender {

  final PreparedAppender prepared;
  final RunningAppender running;
  final Destination destination;
  final AppenderStop stop;

  final Reach reach = new Reach();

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
              reach.add(target.reach);
            });
    reach.addOwn(prepared, destination);
    prepared.context().runIn(this);
  }

  List<TemplateRoutes> routes() {
    return prepared.context().routes();
  }
}
