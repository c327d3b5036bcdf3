package dev.sluice.internal.wiring;

import static java.util.Objects.requireNonNull;

import dev.sluice.config.ConfigException;
import dev.sluice.config.internal.CheckedConfig;
import dev.sluice.config.internal.model.AppenderDefinition;
import dev.sluice.internal.tree.EarlyEvents;
import dev.sluice.internal.tree.Graph;
import dev.sluice.internal.tree.GraphPlan;
import dev.sluice.internal.tree.LoggerSettings;
import dev.sluice.internal.tree.LoggerTree;
import dev.sluice.spi.Level;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One config, built: its running appenders and its graph. */
final class Deployment {
  /** What runs before the first start. */
  static final Deployment NONE = new Deployment(null, Map.of(), null, List.of(), Duration.ZERO);

  private final @Nullable Session session;
  private final Map<String, BuiltAppender> appenders;
  private final @Nullable GraphPlan plan;
  private final List<Runnable> beforeStop;
  private final Duration shutdownTimeout;

  private Deployment(
      @Nullable Session session,
      Map<String, BuiltAppender> appenders,
      @Nullable GraphPlan plan,
      List<Runnable> beforeStop,
      Duration shutdownTimeout) {
    this.session = session;
    this.appenders = appenders;
    this.plan = plan;
    this.beforeStop = beforeStop;
    this.shutdownTimeout = shutdownTimeout;
  }

  /**
   * Builds a config beside the running one, taking over the appenders that are unchanged.
   *
   * @param keeper takes a copy of all that reaches the root
   * @throws ConfigException having closed whatever it opened
   */
  static Deployment build(
      CheckedConfig config, Session session, Deployment previous, @Nullable EarlyEvents keeper) {
    AppenderBuilder builder = new AppenderBuilder(config, session);
    PlanBuilder loggers = new PlanBuilder(builder);
    Map<String, BuiltAppender> appenders =
        builder.buildAll(previous.belongsTo(session) ? previous.appenders : Map.of());
    return new Deployment(
        session,
        appenders,
        loggers.plan(appenders, keeper),
        loggers.beforeStop(),
        config.block().shutdownTimeout());
  }

  boolean belongsTo(Session other) {
    return other.equals(session);
  }

  List<String> troubles() {
    return appenders.values().stream()
        .flatMap(appender -> appender.running().trouble().stream())
        .toList();
  }

  Set<String> consoleNames() {
    return appenders.values().stream()
        .map(BuiltAppender::definition)
        .filter(each -> each.type().equals("console"))
        .map(AppenderDefinition::name)
        .collect(Collectors.toSet());
  }

  /** The least level that the root's first appender takes. */
  Level rootThreshold() {
    List<LoggerSettings.Attachment> attached =
        requireNonNull(requireNonNull(plan).loggers().get(Graph.ROOT)).attachments();
    return attached.isEmpty() ? Level.OFF : attached.get(0).threshold();
  }

  /**
   * Becomes the JVM's first graph, with the events that have waited for one ahead of all later
   * ones.
   */
  void start() {
    for (BuiltAppender appender : appenders.values()) {
      appender.running().open();
    }
    LoggerTree.install(requireNonNull(plan), () -> LoggerTree.early().replay(Set.of(), Level.OFF));
  }

  /**
   * Takes over from the running deployment. An appender that replaces one of the old opens only
   * when that has drained, so that lines stay in order and a file has one writer.
   */
  void replace(Deployment previous) {
    previous.beforeStop.forEach(Runnable::run);
    List<BuiltAppender> retired = previous.without(this);
    StopOrder stopping = new StopOrder(retired, false, previous.shutdownTimeout);
    LoggerTree.install(requireNonNull(plan), stopping::begin);
    List<BuiltAppender> successors = new ArrayList<>();
    for (BuiltAppender appender : without(previous)) {
      if (appender.takesOverFromAny(retired)) {
        successors.add(appender);
      } else {
        appender.running().open();
      }
    }
    stopping.finish();
    for (BuiltAppender appender : successors) {
      appender.running().open();
    }
  }

  /** Drains every queue, and leaves the appenders open for the events of other shutdown hooks. */
  void exit() {
    beforeStop.forEach(Runnable::run);
    StopOrder stopping = new StopOrder(List.copyOf(appenders.values()), true, shutdownTimeout);
    stopping.begin();
    stopping.finish();
  }

  private List<BuiltAppender> without(Deployment other) {
    List<BuiltAppender> only = new ArrayList<>();
    for (Map.Entry<String, BuiltAppender> entry : appenders.entrySet()) {
      BuiltAppender theirs = other.appenders.get(entry.getKey());
      if (theirs == null || theirs.running() != entry.getValue().running()) {
        only.add(entry.getValue());
      }
    }
    return only;
  }
}
