package dev.sluice;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.config.ConfigException;
import dev.sluice.config.internal.CheckedConfig;
import dev.sluice.config.internal.model.AppenderUse;
import dev.sluice.config.internal.model.LoggerBlock;
import dev.sluice.config.internal.model.LoggingBlock;
import dev.sluice.internal.Waits;
import dev.sluice.internal.tree.EarlyEvents;
import dev.sluice.internal.tree.Graph;
import dev.sluice.internal.tree.GraphPlan;
import dev.sluice.internal.tree.LoggerSettings;
import dev.sluice.spi.AppenderReference;
import dev.sluice.spi.Level;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One config, built: its running appenders and its graph. */
final class Deployment {
  /** What runs before the first start. */
  static final Deployment NONE = new Deployment(null, Map.of(), Map.of(), Duration.ZERO);

  private final @Nullable Session session;
  private final Map<String, BuiltAppender> appenders;
  private final Map<String, LoggerSettings> loggers;
  private final Duration shutdownTimeout;

  private Deployment(
      @Nullable Session session,
      Map<String, BuiltAppender> appenders,
      Map<String, LoggerSettings> loggers,
      Duration shutdownTimeout) {
    this.session = session;
    this.appenders = appenders;
    this.loggers = loggers;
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
    Map<String, BuiltAppender> appenders =
        new AppenderBuilder(config, session)
            .buildAll(previous.belongsTo(session) ? previous.appenders : Map.of());
    LoggingBlock block = config.block();
    Map<String, LoggerSettings> loggers = new HashMap<>();
    List<LoggerSettings.Attachment> atRoot = attachments(block.appenders(), appenders);
    Level rootLevel = block.level();
    for (Map.Entry<String, LoggerBlock> entry : block.loggers().entrySet()) {
      LoggerBlock logger = entry.getValue();
      List<LoggerSettings.Attachment> own = attachments(logger.appenders(), appenders);
      if (entry.getKey().equalsIgnoreCase(Graph.ROOT)) {
        rootLevel = requireNonNullElse(logger.level(), rootLevel);
        atRoot.addAll(own);
      } else {
        loggers.put(entry.getKey(), new LoggerSettings(logger.level(), logger.additive(), own));
      }
    }
    if (keeper != null) {
      atRoot.add(new LoggerSettings.Attachment(keeper, Level.ALL));
    }
    loggers.put(Graph.ROOT, new LoggerSettings(rootLevel, false, atRoot));
    session.ledger().show(appenders.keySet());
    return new Deployment(session, appenders, loggers, block.shutdownTimeout());
  }

  private static List<LoggerSettings.Attachment> attachments(
      List<AppenderReference> references, Map<String, BuiltAppender> appenders) {
    List<LoggerSettings.Attachment> attachments = new ArrayList<>();
    for (AppenderReference reference : references) {
      attachments.add(
          new LoggerSettings.Attachment(
              requireNonNull(appenders.get(reference.name())).running(),
              ((AppenderUse) reference).threshold()));
    }
    return attachments;
  }

  boolean belongsTo(Session other) {
    return other.equals(session);
  }

  GraphPlan plan() {
    return new GraphPlan(loggers, requireNonNull(session).clock(), session.ledger().levels());
  }

  List<String> troubles() {
    return appenders.values().stream()
        .flatMap(appender -> appender.running().trouble().stream())
        .toList();
  }

  Set<String> consoleNames() {
    Set<String> names = new HashSet<>();
    for (BuiltAppender appender : appenders.values()) {
      if (appender.definition().type().equals("console")) {
        names.add(appender.definition().name());
      }
    }
    return names;
  }

  /**
   * Makes the appenders that only the previous deployment has refuse events, and begin to drain.
   */
  void retire(Deployment previous) {
    for (BuiltAppender appender : previous.without(this)) {
      appender.running().stop(false);
    }
  }

  /** The least level that the root's appenders take. */
  Level rootThreshold() {
    List<LoggerSettings.Attachment> attached =
        requireNonNull(loggers.get(Graph.ROOT)).attachments();
    return attached.isEmpty() ? Level.OFF : attached.get(0).threshold();
  }

  /**
   * Opens what is new. An appender that takes over from a retired one opens only when that has
   * drained, so that lines stay in order and a file has one writer.
   */
  void openAfter(Deployment previous) {
    List<BuiltAppender> retired = previous.without(this);
    List<BuiltAppender> successors = new ArrayList<>();
    for (BuiltAppender appender : without(previous)) {
      if (appender.takesOverFromAny(retired)) {
        successors.add(appender);
      } else {
        appender.running().open();
      }
    }
    previous.awaitStopped(retired);
    for (BuiltAppender appender : successors) {
      appender.running().open();
    }
  }

  /** Drains every queue, and leaves the appenders open for the events of other shutdown hooks. */
  void exit() {
    for (BuiltAppender appender : appenders.values()) {
      appender.running().stop(true);
    }
    awaitStopped(appenders.values());
  }

  private void awaitStopped(Collection<BuiltAppender> which) {
    long deadline = System.nanoTime() + Waits.nanos(shutdownTimeout);
    for (BuiltAppender appender : which) {
      appender.running().awaitStopped(deadline);
    }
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
