package dev.sluice.internal.wiring;

import dev.sluice.config.internal.claims.NameClaim;
import dev.sluice.config.internal.model.AppenderDefinition;
import dev.sluice.internal.Waits;
import dev.sluice.internal.pipeline.Destination;
import dev.sluice.internal.pipeline.Flush;
import dev.sluice.internal.pipeline.RunningAppender;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Every appender in the JVM that has not ended: those of the config, those that templates have
 * made, and those that still drain after a reload. It gives each new one its destination.
 */
public final class LiveAppenders {
  /** Oldest first. Guarded by the class's monitor, which no log call takes. */
  private static final List<BuiltAppender> ALL = new ArrayList<>();

  private LiveAppenders() {}

  static synchronized List<BuiltAppender> all() {
    ALL.removeIf(each -> each.stop.hasEnded());
    return List.copyOf(ALL);
  }

  /** One sentence for each appender of the session that is in trouble. */
  public static List<String> troubles(Session session) {
    return all().stream()
        .filter(each -> !each.outdated && each.prepared.context().session().equals(session))
        .flatMap(each -> each.running.trouble().stream())
        .distinct()
        .toList();
  }

  /** Waits until the events logged so far are settled. Returns whether they were in time. */
  public static boolean flush(Duration timeout) {
    return Flush.await(
        () -> all().stream().map(each -> each.running).toList(), Waits.nanos(timeout));
  }

  /**
   * Starts the new appenders of a config, each after those that it refers to.
   *
   * @param config holds those that are kept from the last config, and gets the new ones
   */
  static void start(List<PreparedAppender> fresh, Map<String, BuiltAppender> config) {
    List<BuiltAppender> started = new ArrayList<>();
    synchronized (LiveAppenders.class) {
      List<BuiltAppender> others = new ArrayList<>(all());
      others.removeAll(new HashSet<>(config.values()));
      Map<String, BuiltAppender> follows = match(fresh, others);
      for (PreparedAppender prepared : fresh) {
        String name = prepared.parts().name();
        BuiltAppender built = new BuiltAppender(prepared, follows.get(name), config);
        config.put(name, built);
        register(built, others);
        started.add(built);
      }
    }
    fresh.forEach(DebugLog::opening);
    started.forEach(built -> built.running.openInTurn());
  }

  /**
   * Starts the appender of a route. If the routing is outdated itself and the destination has its
   * new appender already, it returns that one instead.
   *
   * @throws IOException if another appender writes one of its files
   */
  static BuiltAppender startRoute(PreparedAppender route, BuiltAppender routing)
      throws IOException {
    BuiltAppender built;
    synchronized (LiveAppenders.class) {
      for (BuiltAppender other : all()) {
        if (!other.outdated && routing.outdated && route.fitAfter(other.prepared) > 0) {
          return other;
        }
      }
      requireOwnFiles(route.definition());
      List<BuiltAppender> others = all().stream().filter(each -> each.outdated).toList();
      built =
          new BuiltAppender(
              route, match(List.of(route), others).get(route.parts().name()), Map.of());
      built.outdated = routing.outdated;
      register(built, others);
    }
    DebugLog.opening(route);
    built.running.openInTurn();
    return built;
  }

  /**
   * Throws if the status log or a running appender writes one of a route's files, or could take it
   * for an archive.
   */
  static synchronized void requireOwnFiles(AppenderDefinition route) throws IOException {
    if (StatusSetup.isInReachOf(route)) {
      throw new IOException("one of its files belongs to the status log");
    }
    Identity identity = Identity.of(route, "");
    for (BuiltAppender other : all()) {
      if (!other.outdated
          && (other.prepared.identity().sharesPathWith(identity)
              || NameClaim.meet(
                  other.prepared.definition().declarations().names(),
                  route.declarations().names()))) {
        throw new IOException(
            "one of its files belongs to appender " + other.prepared.parts().name());
      }
    }
  }

  /** Marks appenders as outdated, and their routes with them. */
  static synchronized void outdate(Collection<BuiltAppender> appenders) {
    appenders.forEach(each -> each.outdated = true);
    Set<BuiltAppender> owners = new HashSet<>(appenders);
    for (BuiltAppender each : ALL) {
      each.outdated |= owners.contains(each.prepared.context().routing());
    }
  }

  /**
   * Pairs new appenders, by name, with those whose destinations they take over, best fits first.
   */
  private static Map<String, BuiltAppender> match(
      List<PreparedAppender> fresh, List<BuiltAppender> others) {
    record Pair(PreparedAppender next, BuiltAppender old, int fit) {}
    Map<Destination, BuiltAppender> latest = new LinkedHashMap<>();
    all().forEach(each -> latest.put(each.destination, each));
    List<Pair> pairs = new ArrayList<>();
    for (BuiltAppender old : others) {
      for (PreparedAppender next :
          latest.get(old.destination) == old ? fresh : List.<PreparedAppender>of()) {
        int fit = next.fitAfter(old.prepared);
        if (fit > 0) {
          pairs.add(new Pair(next, old, fit));
        }
      }
    }
    pairs.sort(Comparator.comparingInt(pair -> -pair.fit));
    Map<String, BuiltAppender> follows = new HashMap<>();
    for (Pair pair : pairs) {
      if (!follows.containsKey(pair.next.parts().name())
          && latest.remove(pair.old.destination) != null) {
        follows.put(pair.next.parts().name(), pair.old);
      }
    }
    return follows;
  }

  /**
   * Puts the new one at its destination, behind the appenders that must be done before it opens.
   */
  private static void register(BuiltAppender built, List<BuiltAppender> others) {
    List<RunningAppender> predecessors = new ArrayList<>();
    for (BuiltAppender old : others) {
      boolean sameDestination = old.destination == built.destination;
      if (sameDestination || old.prepared.identity().sharesPathWith(built.prepared.identity())) {
        old.outdated = true;
        // One that is replaced must stay open until its destination leads to its successor.
        if (!sameDestination) {
          old.stop.hurry();
        }
        predecessors.add(old.running);
      } else if (built.prepared.forwardsLater()
          && old.prepared.forwardsLater()
          && built.reach.meets(old.reach)) {
        predecessors.add(old.running);
      }
    }
    built.running.follow(predecessors);
    built.destination.handTo(built.running);
    ALL.add(built);
  }
}
