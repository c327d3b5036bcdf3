package dev.sluice.convert.internal.log4j2;

import dev.sluice.convert.internal.block.Variables;
import java.util.function.UnaryOperator;

/** Gives the lookups in a file's name their words. */
final class FileNames {
  private FileNames() {}

  static boolean hasDate(String name) {
    return !EventLookup.replaceIn(name, lookup -> isDate(lookup) ? "" : lookup.marked())
        .equals(name);
  }

  /** The last argument gives what stands for a date, from its format. */
  static String of(String name, Plugin at, UnaryOperator<String> date) {
    Scope.Route route = at.scope().route();
    String routed =
        route == null || !(EventLookup.areIn(route.pattern()) || Variables.areIn(route.pattern()))
            ? name
            : name.replace(route.pattern(), route.value());
    return EventLookup.replaceIn(
        routed,
        lookup -> {
          if (lookup.kind().equals("host")) {
            return "%host";
          } else if (isDate(lookup)) {
            return date.apply(lookup.key());
          } else if (route == null) {
            return EventLookup.removeFrom(lookup.marked(), at);
          }
          at.differs(
              "a file's name can have only the route's own value, which now stands for "
                  + lookup.key());
          return route.value();
        });
  }

  private static boolean isDate(EventLookup lookup) {
    return lookup.kind().matches("date|start");
  }
}
