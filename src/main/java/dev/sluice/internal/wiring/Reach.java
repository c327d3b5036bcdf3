package dev.sluice.internal.wiring;

import dev.sluice.config.internal.claims.NameClaim;
import dev.sluice.config.internal.claims.RouteClaims;
import dev.sluice.config.internal.model.Declarations;
import dev.sluice.internal.pipeline.Destination;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Where the events of some appenders can end. Routes are not known ahead, but their files are. */
final class Reach {
  private final Set<Destination> destinations = new HashSet<>();
  private final List<NameClaim> files = new ArrayList<>();
  private boolean hasRoutes;

  /** Adds what an appender reaches without following a link of the config. */
  void addOwn(PreparedAppender appender, Destination destination) {
    Declarations declared = appender.definition().declarations();
    if (!appender.forwards()) {
      destinations.add(destination);
      files.addAll(declared.names());
    }
    for (RouteClaims routes : declared.routes()) {
      hasRoutes = true;
      files.addAll(routes.ofAnyValue());
    }
  }

  void add(Reach other) {
    destinations.addAll(other.destinations);
    other.files.stream().filter(file -> !files.contains(file)).forEach(files::add);
    hasRoutes |= other.hasRoutes;
  }

  boolean meets(Reach other) {
    return !Collections.disjoint(destinations, other.destinations)
        || (hasRoutes && other.hasRoutes)
        || ((hasRoutes || other.hasRoutes) && NameClaim.meet(files, other.files));
  }
}
