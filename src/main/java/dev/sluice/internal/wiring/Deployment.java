package dev.sluice.internal.wiring;

import static java.util.Objects.requireNonNull;

import dev.sluice.config.internal.CheckedConfig;
import dev.sluice.config.internal.tree.ConfigSecrets;
import dev.sluice.internal.Waits;
import dev.sluice.internal.pipeline.StopRequest;
import dev.sluice.internal.pipeline.Target;
import dev.sluice.internal.tree.EarlyEvents;
import dev.sluice.internal.tree.Graph;
import dev.sluice.internal.tree.GraphPlan;
import dev.sluice.internal.tree.LoggerSettings;
import dev.sluice.internal.tree.LoggerTree;
import dev.sluice.spi.Level;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** One config, built: its running appenders and its graph. */
final class Deployment {
  /**
   * How long a reload waits for the old appenders. What is left of their stop goes on by itself.
   */
  private static final long RELOAD_WAIT_NANOS = TimeUnit.SECONDS.toNanos(1);

  /** After the timeout, a close waits only while appenders keep ending this often. */
  private static final long OVERTIME_NANOS = TimeUnit.SECONDS.toNanos(3);

  private final Session session;
  private final CheckedConfig config;
  private final PlanBuilder loggers;
  private final Map<String, BuiltAppender> appenders = new HashMap<>();
  private final List<PreparedAppender> fresh;
  private Level rootThreshold = Level.OFF;

  /**
   * Builds a config beside the running one, keeping the appenders that are unchanged.
   *
   * @throws ConfigException having closed whatever it opened
   */
  Deployment(CheckedConfig config, Session session, @Nullable Deployment previous) {
    this.session = session;
    this.config = config;
    AppenderBuilder builder = new AppenderBuilder(config, session);
    loggers = new PlanBuilder(builder);
    fresh =
        builder.prepareAll(
            previous != null && previous.belongsTo(session) ? previous.appenders : Map.of(),
            appenders);
    if (previous == null || !previous.belongsTo(session)) {
      ContextProviders.install();
    }
  }

  ConfigSecrets secrets() {
    return config.secrets();
  }

  boolean belongsTo(Session other) {
    return other.equals(session);
  }

  /**
   * Becomes the JVM's first graph, with the events that have waited for one ahead of all later
   * ones.
   *
   * @param keeper takes a copy of all that reaches the root
   */
  void start(@Nullable EarlyEvents keeper) {
    LiveAppenders.start(fresh, appenders);
    var unused =
        LoggerTree.install(plan(keeper), () -> LoggerTree.early().replay(Set.of(), Level.OFF));
  }

  /** Takes over from the running deployment, whose other appenders then stop. */
  void replace(Deployment previous, @Nullable EarlyEvents keeper) {
    Duration timeout = previous.config.block().shutdownTimeout();
    previous.loggers.runStopHooks();
    List<BuiltAppender> retired = new ArrayList<>(previous.appenders.values());
    retired.removeAll(new HashSet<>(appenders.values()));
    LiveAppenders.outdate(retired);
    LiveAppenders.start(fresh, appenders);

    boolean reload = previous.belongsTo(session);
    AtomicReference<BooleanSupplier> callsEnded = new AtomicReference<>(() -> false);
    StopRequest request =
        new StopRequest(
            reload ? StopRequest.Cause.RETIRE : StopRequest.Cause.CLOSE,
            timeout,
            () -> requireNonNull(callsEnded.get()).getAsBoolean());
    if (reload) {
      reopenRoutesWithBacklog(retired);
    }
    List<BuiltAppender> outdated =
        LiveAppenders.all().stream().filter(each -> each.outdated).toList();
    outdated.forEach(each -> each.stop.request(request));
    drainOvertakenQueues(outdated, request);
    callsEnded.set(LoggerTree.install(plan(keeper), () -> {}));

    if (reload) {
      var unused =
          Waits.until(
              () -> outdated.stream().allMatch(each -> each.stop.hasEnded()), RELOAD_WAIT_NANOS);
    } else {
      awaitStops(request);
    }
  }

  /** Sends on the events that the last deployment has kept, and shown on its console. */
  void replay(EarlyEvents kept, Deployment previous) {
    Set<Target> shown = new HashSet<>();
    for (BuiltAppender old : previous.appenders.values()) {
      appenders.values().stream()
          .filter(each -> each.prepared.identity().overlaps(old.prepared.identity()))
          .forEach(each -> shown.add(each.destination));
    }
    kept.replay(shown, previous.rootThreshold);
  }

  /** Drains every queue, and leaves the appenders open for the events of other shutdown hooks. */
  void exit() {
    loggers.runStopHooks();
    StopRequest request =
        new StopRequest(StopRequest.Cause.EXIT, config.block().shutdownTimeout(), () -> true);
    LiveAppenders.all().forEach(each -> each.stop.request(request));
    awaitStops(request);
  }

  private GraphPlan plan(@Nullable EarlyEvents keeper) {
    GraphPlan plan = loggers.plan(appenders, keeper);
    List<LoggerSettings.Attachment> attached =
        requireNonNull(plan.loggers().get(Graph.ROOT)).attachments();
    rootThreshold = attached.isEmpty() ? Level.OFF : attached.get(0).threshold();
    return plan;
  }

  /** A route's queue and spool must not wait for its next event to get their new writer. */
  private void reopenRoutesWithBacklog(List<BuiltAppender> retired) {
    List<TemplateRoutes> old = retired.stream().flatMap(each -> each.routes().stream()).toList();
    for (PreparedAppender prepared : fresh) {
      prepared.context().routes().forEach(routes -> routes.takeOverFrom(old));
    }
  }

  /** Empties the old queues whose events those of the new graph could otherwise overtake. */
  private void drainOvertakenQueues(List<BuiltAppender> outdated, StopRequest request) {
    Reach exposed = new Reach();
    Set<BuiltAppender> visited = new HashSet<>();
    Deque<String> names = new ArrayDeque<>(loggers.attachedNames());
    while (!names.isEmpty()) {
      BuiltAppender next = requireNonNull(appenders.get(names.remove()));
      // A new queue waits for the old ones by itself.
      if (visited.add(next) && !(next.prepared.forwardsLater() && fresh.contains(next.prepared))) {
        exposed.addOwn(next.prepared, next.destination);
        names.addAll(next.prepared.context().links().values());
      }
    }
    // Those in front come last in the list, and drain first.
    for (int i = outdated.size() - 1; i >= 0; i--) {
      BuiltAppender old = outdated.get(i);
      if (old.prepared.forwardsLater() && old.reach.meets(exposed)) {
        old.stop.drainQueue(request.timeoutNanos());
      }
    }
  }

  private static void awaitStops(StopRequest request) {
    long left = stopping();
    while (left > 0) {
      long before = left;
      boolean overdue = request.isOverdue();
      if (!Waits.until(() -> stopping() != before, OVERTIME_NANOS) && overdue) {
        return;
      }
      left = stopping();
    }
  }

  private static long stopping() {
    return LiveAppenders.all().stream().filter(each -> each.stop.request() != null).count();
  }
}
