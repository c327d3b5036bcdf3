package dev.sluice.convert.internal.log4j2;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.convert.internal.block.Options;
import dev.sluice.convert.internal.block.Reference;
import dev.sluice.convert.internal.block.Variables;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Reads a {@code Routing} appender. */
final class Routes {
  private final Plugin routing;
  private final Appenders appenders;
  private final References references;
  private final Location location;
  private final Options options;
  private final Options fixed = new Options();

  private String pattern = "";

  /** The MDC key that is the whole pattern, if one is. */
  private @Nullable String key;

  /** The route for events that lack that key. */
  private @Nullable Plugin forMissing;

  Routes(Plugin routing, Appenders appenders, References references, Location location) {
    this.routing = routing;
    this.appenders = appenders;
    this.references = references;
    this.location = location;
    options = routing.notes();
  }

  void read() {
    Plugin routes = routing.first("Routes");
    pattern = routes == null ? "" : requireNonNullElse(routes.deferred("pattern"), "");
    if (routes == null || pattern.isEmpty()) {
      options.differs(routing.element(), "routes that a script picks are not carried over");
      return;
    }
    List<Plugin> all = routes.all("Route");
    if (!EventLookup.areIn(pattern) && passesToOne(all)) {
      return;
    }
    EventLookup only = EventLookup.only(pattern);
    boolean isKey = only != null && only.kind().equals("ctx") && only.otherwise() == null;
    key =
        only != null && isKey && !partsMissingFromUnknown(all, only.missing()) ? only.key() : null;
    options.put("type", "routing");
    options.put(key != null ? "key" : "pattern", key != null ? key : writtenPattern(routes));
    List<Plugin> defaults = new ArrayList<>();
    for (Plugin route : all) {
      String value = keyOf(route);
      if (value == null) {
        defaults.add(route);
      } else if (key != null && value.equals("${ctx:" + key + "}")) {
        forMissing = route;
      } else {
        addFixed(value, route);
      }
    }
    if (forMissing != null) {
      options.add("appenders", target(forMissing, "none", "none"));
    }
    Plugin otherwise = Plugin.firstOf(defaults);
    if (otherwise != null) {
      addDefault(otherwise);
    } else if (options.get("routes") != null) {
      // Log4j dropped these events without a word, where Sluice would count and announce them.
      options.add("appenders", nothing());
    }
    if (options.get("routes") == null && options.get("template") == null) {
      routing.differs("no route is left to choose from");
      options.put("type", "async").put("key", null).put("pattern", null);
    }
  }

  /** With a key and no template, Sluice treats a missing value like one that has no route. */
  private static boolean partsMissingFromUnknown(List<Plugin> routes, String missing) {
    return routes.stream().anyMatch(route -> missing.equals(keyOf(route)))
        && routes.stream()
            .noneMatch(route -> keyOf(route) == null && !route.take(any -> true).isEmpty());
  }

  /** Returns whether all events take one route, whatever the variables are. */
  private boolean passesToOne(List<Plugin> routes) {
    Plugin chosen = null;
    for (Plugin route : routes) {
      String value = keyOf(route);
      if (value == null ? chosen == null : value.equals(pattern)) {
        chosen = route;
      } else if (value != null && (Variables.areIn(pattern) || Variables.areIn(value))) {
        return false;
      }
    }
    options.put("type", "async");
    for (Plugin route : routes) {
      if (route.equals(chosen)) {
        options.add("appenders", target(route, "only", pattern));
      } else {
        route.skip("the pattern never leads to this route, so it is left out");
      }
    }
    routing.all("IdlePurgePolicy").forEach(purge -> purge.skip("the one route stays open"));
    return true;
  }

  private String writtenPattern(Plugin routes) {
    if (EventLookup.areIn(pattern)) {
      return Patterns.ofValue(pattern, routes);
    }
    routes.remark("the variables that pick the route are now read once, at the start");
    // Without a group, check takes a pattern that has no word for a slip.
    return "%(" + Patterns.ofValue(UnsetVariables.spelt(pattern), routes) + ")";
  }

  /** A key is read with the file, when there is no event to look into. */
  private static @Nullable String keyOf(Plugin route) {
    Scope scope = route.scope();
    return new Plugin(
            route.element(), new Scope(scope.lookups(), scope.customLevels(), null), route.notes())
        .text("key");
  }

  private void addFixed(String given, Plugin route) {
    String value = UnsetVariables.spelt(given);
    Reference target = target(route, Variables.atDefaults(value), UnsetVariables.asText(given));
    options.put("routes", fixed.put(value, target));
    if (references.discards(route.text("ref", ""))
        || route.take(any -> true).stream().anyMatch(Appenders::discards)) {

      // An appender that takes nothing keeps these events from the default route.
      fixed.put(value, nothing());
    }
  }

  private static Options nothing() {
    return Options.ofType("console").put("threshold", "OFF");
  }

  /** The value stands for the pattern in the names of files. */
  private Reference target(Plugin route, String label, String value) {
    Plugin inner = inline(route, value);
    if (inner == null) {
      return references.named(route, "ref");
    }
    String name = references.freeName("route-" + label);
    references.define(name, inner, new Options());
    Options made = appenders.read(inner, location);
    // Log4j made a route's appender for its first event.
    if ("file".equals(made.get("type")) && "routing".equals(options.get("type"))) {
      made.put("createOnDemand", true);
    }
    references.define(name, inner, made);
    return new Reference(name, null, route.line());
  }

  private @Nullable Plugin inline(Plugin route, String value) {
    Plugin inner = Plugin.firstOf(route.take(any -> true));
    return inner == null
        ? null
        : new Plugin(
            inner.element(), route.scope().within(new Scope.Route(pattern, value)), options);
  }

  private void addDefault(Plugin route) {
    if (!EventLookup.areIn(pattern)) {
      options.add("appenders", target(route, "other", UnsetVariables.asText(pattern)));
      return;
    }
    Plugin inner = inline(route, "%route");
    if (inner == null) {
      options.add("appenders", references.named(route, "ref"));
    } else if (inner.kind().equals("routing")) {
      options.differs(inner.element(), "a Routing within a default route is not carried over");
    } else {
      addTemplate(inner);
    }
  }

  private void addTemplate(Plugin inner) {
    Options template = appenders.read(inner, location);
    if (template.get("type") == null) {
      template.remarks().forEach(options::note);
      return;
    }
    options.put("template", template);
    inner.remark(
        "at most 100 routes are open at once (maxRoutes), and a value that is not safe in a file's"
            + " name is replaced by one that is");
    if (key != null && forMissing == null) {
      inner.differs(
          "events without the MDC key are now dropped, unless you add appenders for them");
    }
    for (Plugin purge : routing.all("IdlePurgePolicy")) {
      purge.ignore("checkInterval");
      String idle =
          purge.text("timeToLive", "10").trim()
              + " "
              + purge.fixed("timeUnit", "minutes").toLowerCase(Locale.ROOT);
      options.put("idleTimeout", idle.equals("10 minutes") ? null : idle);
    }
  }
}
