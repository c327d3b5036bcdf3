package dev.sluice.spring.internal;

import static java.util.Objects.requireNonNull;

import dev.sluice.config.ConfigProblem;
import dev.sluice.config.internal.tree.Node;
import dev.sluice.config.internal.tree.Problems;
import dev.sluice.config.internal.tree.Trees;
import dev.sluice.spi.Level;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Sluice's keys, with Boot's appenders and default levels added. */
final class MergedBlock {
  /** The loggers that Boot quietens. */
  private static final Map<String, Level> QUIET =
      Map.of(
          "org.apache.catalina.startup.DigesterFactory", Level.ERROR,
          "org.apache.catalina.util.LifecycleBase", Level.ERROR,
          "org.apache.coyote.http11.Http11NioProtocol", Level.WARN,
          "org.apache.sshd.common.util.SecurityUtils", Level.WARN,
          "org.apache.tomcat.util.net.NioSelectorPool", Level.WARN,
          "org.eclipse.jetty.util.component.AbstractLifeCycle", Level.ERROR,
          "org.hibernate.validator.internal.util.Version", Level.WARN,
          "org.springframework.boot.actuate.endpoint.jmx", Level.WARN);

  private final Node.Mapping own;
  private final Problems problems;
  private final List<Node> appenders = new ArrayList<>();

  /** For the path of an option that Boot's properties have set, the property's name. */
  private final Map<String, String> names = new HashMap<>();

  MergedBlock(Node.Mapping own, Problems problems) {
    this.own = own;
    this.problems = problems;
    Node.Entry given = own.option("appenders");
    if (given != null && Trees.structured(given.value()) instanceof Node.Sequence list) {
      appenders.addAll(list.items());
    } else if (given != null) {
      problems.error(
          given.origin(),
          "logging.appenders",
          "must be a list; start each entry with \"- \", or number them from [0]");
    }
  }

  /** Boot's come last, so that a report numbers the user's own as they were written. */
  void add(BootAppender appender) {
    appender
        .sources()
        .forEach((option, value) -> names.put(path(appenders.size(), option), value.name()));
    appenders.add(appender.options());
  }

  /**
   * A console among the root's own appenders stands in for Boot's, and takes from it what it does
   * not set itself.
   */
  void addConsole(BootAppender console) {
    if (appenders.stream().noneMatch(each -> reachesConsole(each, new HashSet<>()))) {
      add(console);
      return;
    }
    console
        .sources()
        .forEach(
            (option, value) -> {
              boolean taken = false;
              for (int i = 0; i < appenders.size(); i++) {
                if (appenders.get(i) instanceof Node.Mapping given
                    && isConsole(given)
                    && lacks(given, option)) {
                  appenders.set(
                      i,
                      given.with(option, requireNonNull(console.options().option(option)).value()));
                  names.put(path(i, option), value.name());
                  taken = true;
                }
              }
              if (!taken && !value.origin().equals(BootProperties.DEFAULTS)) {
                problems.warn(
                    value.origin(),
                    value.name(),
                    "does not apply to the console that logging.appenders defines");
              }
            });
  }

  Node tree() {
    Node.Entry given = own.option("loggers");
    Node loggers =
        given == null ? Trees.of(Map.of(), own.origin()) : Trees.structured(given.value());
    if (loggers instanceof Node.Mapping named) {
      for (Map.Entry<String, Level> quiet : QUIET.entrySet()) {
        named =
            named.option(quiet.getKey()) != null
                ? named
                : named.with(quiet.getKey(), Trees.of(quiet.getValue(), own.origin()));
      }
      loggers = named;
    }
    // A supplied level tells the checks that the levels are not final: Boot sets them afterwards.
    return own.with("level", new Node.Scalar("INFO", Node.Style.SUPPLIED, own.origin()))
        .with("loggers", loggers)
        .with("appenders", new Node.Sequence(appenders, own.origin()));
  }

  /** The finding, under the name that the user wrote. */
  ConfigProblem renamed(ConfigProblem found) {
    return new ConfigProblem(
        found.source(),
        found.line(),
        found.column(),
        names.getOrDefault(found.path(), found.path()),
        found.message(),
        found.excerpt(),
        found.caret());
  }

  private boolean reachesConsole(Node node, Set<String> followed) {
    if (node instanceof Node.Mapping mapping) {
      return isConsole(mapping)
          || mapping.entries().stream()
              .filter(entry -> !entry.key().matches("type|name"))
              .anyMatch(entry -> reachesConsole(entry.value(), followed));
    } else if (node instanceof Node.Sequence list) {
      return list.items().stream().anyMatch(item -> reachesConsole(item, followed));
    }
    Node.Entry named = own.option("namedAppenders");
    Node.Entry target =
        node instanceof Node.Scalar name
                && followed.add(name.text())
                && named != null
                && named.value() instanceof Node.Mapping all
            ? all.option(name.text())
            : null;
    return target != null && reachesConsole(target.value(), followed);
  }

  private static boolean isConsole(Node.Mapping appender) {
    Node.Entry type = appender.option("type");
    return type != null
        && type.value() instanceof Node.Scalar name
        && name.text().strip().equalsIgnoreCase("console");
  }

  private static boolean lacks(Node.Mapping appender, String option) {
    return option.equals("threshold")
        ? appender.option(option) == null
        : appender.option("layout") == null && appender.option("logFormat") == null;
  }

  private static String path(int index, String option) {
    return "logging.appenders[" + index + "]." + option;
  }
}
