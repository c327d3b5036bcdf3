package dev.sluice.convert.internal.log4j2;

import dev.sluice.convert.internal.block.Block;
import dev.sluice.convert.internal.block.Options;
import dev.sluice.convert.internal.block.Remark;
import dev.sluice.convert.internal.source.Element;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;

/** Reads what a configuration says apart from its appenders and loggers. */
final class Settings {
  private Settings() {}

  /** Returns the configuration, with its properties and custom levels in force. */
  static Plugin read(Element tree, Block block) {
    Options root = block.root();
    Scope scope = new Scope(new Lookups(), new HashMap<>(), null);
    Plugin configuration = new Plugin(tree, scope, root);
    Plugin properties = configuration.first("Properties");
    if (properties != null) {
      properties.all("Property").forEach(scope.lookups()::define);
    }
    configuration
        .all("Property")
        .forEach(each -> each.skip("Log4j ignores a Property outside Properties"));
    configuration.all("CustomLevels").forEach(Settings::readLevels);
    readLevels(configuration);

    String seconds = configuration.text("monitorInterval", "0").trim();
    root.put("watch", seconds.matches("0*|-.*") ? null : seconds + "s");
    String millis = configuration.text("shutdownTimeout", "0").trim();
    root.put("shutdownTimeout", millis.matches("0*|-.*") ? null : millis + "ms");
    root.put("placeholders", "log4j");
    readStatus(configuration, root);
    List<Options> filters = Filters.global(configuration);
    root.put("filters", filters.isEmpty() ? null : filters);
    configuration
        .all("Scripts", "Script", "ScriptFile", "MonitorResources")
        .forEach(each -> each.skip(each.type() + " is left out"));
    configuration.ignore(
        "name",
        "packages",
        "strict",
        "schema",
        "verbose",
        "advertiser",
        "shutdownHook",
        "AsyncWaitStrategyFactory");
    return configuration;
  }

  private static void readLevels(Plugin holder) {
    for (Plugin level : holder.all("CustomLevel")) {
      holder
          .scope()
          .customLevels()
          .put(level.text("name", "").trim().toUpperCase(Locale.ROOT), level.number("intLevel", 0));
    }
  }

  /** The level is not carried over but for OFF: what Log4j tells at each has no like in Sluice. */
  private static void readStatus(Plugin configuration, Options root) {
    Options status = new Options();
    if (configuration.text("status", "").trim().equalsIgnoreCase("off")) {
      root.put("status", status.put("level", "OFF"));
    }
    String target = configuration.text("dest", "err");
    if (!target.matches("(?i)err|")) {
      String path = target.replaceFirst("^file:(//)?", "");
      root.put("status", status.put("target", path.equalsIgnoreCase("out") ? "stdout" : path));
    }
  }

  /** Log4j warns of each call with too many or too few arguments, which Sluice does not. */
  static void noteWarningsAmongLines(Plugin configuration, Collection<Plugin> appenders) {
    String dest = configuration.text("dest", "err");
    boolean shared =
        dest.matches("(?i)err|out|")
            && appenders.stream()
                .anyMatch(
                    each ->
                        each.type().equalsIgnoreCase("Console")
                            && each.text("target", "").equalsIgnoreCase("SYSTEM_ERR")
                                != dest.equalsIgnoreCase("out"));
    if (shared
        && configuration.text("status", "").trim().matches("(?i)warn|info|debug|trace|all")) {
      configuration
          .notes()
          .note(
              new Remark(
                  configuration.element().line(),
                  "Log4j's own warnings, as of a message with too few arguments, stood among the"
                      + " console's lines",
                  true,
                  List.of()));
    }
  }
}
