package dev.sluice.internal.wiring;

import dev.sluice.config.ConfigException;
import dev.sluice.config.internal.ConfigReading;
import dev.sluice.config.internal.bind.Binder;
import dev.sluice.config.internal.model.AppenderDefinition;
import dev.sluice.config.internal.model.TemplateUse;
import dev.sluice.config.internal.tree.Problems;
import dev.sluice.internal.Background;
import dev.sluice.internal.StackRoom;
import dev.sluice.internal.Waits;
import dev.sluice.internal.event.TextLimit;
import dev.sluice.internal.pipeline.Link;
import dev.sluice.internal.pipeline.StopRequest;
import dev.sluice.spi.Level;
import dev.sluice.spi.LogEvent;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The appenders that one template has made: opened for a value's first event, and closed when they
 * have been idle. They share one set of accounts, so that values do not multiply metrics.
 *
 * <p>They are built on a background thread, so a factory runs under no lock and on a whole stack.
 */
final class TemplateRoutes {
  private static final long RETRY_MILLIS = 5000;
  private static final long BUILD_NANOS = TimeUnit.SECONDS.toNanos(10);

  private final TemplateUse template;
  private final int maxOpen;
  private final long idleMillis;
  private final FactoryContext context;
  private final AppenderBuilder builder;
  private final String name;
  private final @Nullable ClassLoader loader = Thread.currentThread().getContextClassLoader();

  /** Read freely, and changed under this object's monitor. */
  private final Map<String, Route> routes = new ConcurrentHashMap<>();

  private boolean sweepPlanned;

  TemplateRoutes(
      TemplateUse template,
      int maxOpen,
      Duration idleTimeout,
      FactoryContext context,
      AppenderBuilder builder) {
    this.template = template;
    this.maxOpen = maxOpen;
    this.context = context;
    this.builder = builder;
    idleMillis = idleTimeout.toMillis();
    name = context.name() + "-routes";
    builder.alsoShow(name);
    // A route's first event is captured before its appender is built.
    TextLimit.allow(template.sample().options().maxEventSize());
  }

  /** Returns false if the value has no appender and cannot get one. */
  boolean send(String value, LogEvent event) {
    String key = RouteNames.safe(value);
    // A second try is for a route that was closed just now.
    for (int tries = 0; tries < 3; tries++) {
      Route route = routes.get(key);
      Link link = route == null ? null : route.link;
      if (link == null) {
        route = open(key);
        link = route == null ? null : route.link;
      }
      if (route == null || link == null) {
        return false;
      }
      route.usedAt = context.clock().millis();
      if (link.offer(event)) {
        return true;
      }
      close(key, route);
    }
    return false;
  }

  /** Opens the routes that have events waiting in the templates that this one replaces. */
  void takeOverFrom(List<TemplateRoutes> retired) {
    for (TemplateRoutes old : retired) {
      if (retired.size() == 1 || old.name.equals(name)) {
        old.routes.forEach(
            (key, route) -> {
              if (route.hasBacklog()) {
                open(key);
              }
            });
      }
    }
  }

  /** Returns the route once it is built or has failed; null if there is no room for it. */
  private @Nullable Route open(String key) {
    StackRoom.require();
    Route route = reserve(key);
    if (route == null) {
      context.report(Level.WARN, "has maxRoutes appenders open, so further values get none", null);
    } else if (!ConfigReading.isUnderWay()) {
      // What a factory logs must not wait for that factory.
      Waits.atMost(route.buildDeadline - System.nanoTime(), route.built::await);
    }
    return route;
  }

  private synchronized @Nullable Route reserve(String key) {
    long now = context.clock().millis();
    Route known = routes.get(key);
    if (known != null && !(known.failed && Math.abs(now - known.usedAt) >= RETRY_MILLIS)) {
      return known;
    }
    if (known == null && routes.size() >= maxOpen) {
      return null;
    }
    Route route = new Route(now);
    Background.run(() -> build(key, route));
    routes.put(key, route);
    planSweep();
    return route;
  }

  private void build(String key, Route route) {
    ClassLoader outer = Thread.currentThread().getContextClassLoader();
    Thread.currentThread().setContextClassLoader(loader);
    ConfigReading.enter();
    PreparedAppender prepared = null;
    try {
      BuiltAppender routing = context.owner();
      AppenderDefinition definition =
          bind(template.files().clashesWithShorterValue(key) ? RouteNames.withDigest(key) : key);
      if (!routing.outdated) {
        // Before the build, which would make the file.
        LiveAppenders.requireOwnFiles(definition);
      }
      prepared = builder.prepare(definition, name, key, routing);
      BuiltAppender appender = LiveAppenders.startRoute(prepared, routing);
      route.appender = appender.prepared.equals(prepared) ? appender : null;
      Link link = new Link(template.sample().options().threshold());
      link.connect(routing.running, appender.destination);
      StopRequest stopping = routing.stop.request();
      boolean exiting = stopping != null && stopping.cause() == StopRequest.Cause.EXIT;
      if (exiting || routing.stop.hasEnded()) {
        appender.destination.forget(routing.running);
      }
      if (stopping != null && route.appender != null) {
        appender.stop.request(stopping);
        // Nobody would wait for its queue, so its callers must find that closed, and write for
        // themselves.
        Waits.until(() -> !exiting || appender.stop.hasEnded(), BUILD_NANOS);
      }
      route.link = link;
    } catch (Throwable fault) {
      route.failed = true;
      context.report(Level.ERROR, "cannot make an appender from its template", fault);
    } finally {
      if (prepared != null && route.appender == null) {
        prepared.discard();
      }
      ConfigReading.leave();
      Thread.currentThread().setContextClassLoader(outer);
      route.built.countDown();
    }
  }

  private AppenderDefinition bind(String key) throws IOException {
    Problems problems = new Problems();
    AppenderDefinition definition =
        new Binder(builder.config().catalog(), problems).bindTemplate(template, key);
    if (definition == null || problems.errorCount() > 0) {
      throw new IOException(
          new ConfigException(builder.config().source(), problems.errors()).getMessage());
    }
    return definition;
  }

  private synchronized void planSweep() {
    if (!sweepPlanned && !routes.isEmpty() && context.owner().stop.request() == null) {
      long oldest = routes.values().stream().mapToLong(route -> route.usedAt).min().orElse(0);
      var unused = Background.around(context.clock(), oldest + idleMillis, this::sweep);
      sweepPlanned = true;
    }
  }

  private void sweep() {
    long now = context.clock().millis();
    routes.forEach(
        (key, route) -> {
          if (Math.abs(now - route.usedAt) >= idleMillis
              && context.owner().stop.request() == null) {
            if (route.built.getCount() > 0 || route.hasBacklog()) {
              route.usedAt = now;
            } else {
              close(key, route);
            }
          }
        });
    synchronized (this) {
      sweepPlanned = false;
      planSweep();
    }
  }

  private void close(String key, Route route) {
    StackRoom.require();
    BuiltAppender appender = route.appender;
    Link link = route.link;
    synchronized (this) {
      if (routes.get(key) != route) {
        return;
      }
      // Before a new route for the same value can ask who has its files.
      if (appender != null) {
        appender.outdated = true;
      }
      if (link != null) {
        link.disconnect();
      }
      routes.remove(key);
    }
    if (appender != null) {
      appender.stop.request(
          new StopRequest(
              StopRequest.Cause.RETIRE, builder.config().block().shutdownTimeout(), () -> true));
    }
  }

  private static final class Route {
    final CountDownLatch built = new CountDownLatch(1);
    final long buildDeadline = System.nanoTime() + BUILD_NANOS;
    volatile @Nullable Link link;

    /** Null if it leads to the appender of a newer config. */
    volatile @Nullable BuiltAppender appender;

    volatile boolean failed;
    volatile long usedAt;

    Route(long now) {
      usedAt = now;
    }

    boolean hasBacklog() {
      BuiltAppender known = appender;
      return known != null && known.running.hasBacklog();
    }
  }
}
