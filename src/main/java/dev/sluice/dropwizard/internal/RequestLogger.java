package dev.sluice.dropwizard.internal;

import dev.sluice.config.ConfigException;
import dev.sluice.config.ConfigProblem;
import dev.sluice.config.internal.tree.Node;
import dev.sluice.config.internal.tree.Origin;
import dev.sluice.config.internal.tree.Trees;
import dev.sluice.spi.Decision;
import dev.sluice.spi.FilterFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;

/** The logger through which the request log's appenders are a part of the block. */
final class RequestLogger {
  static final String PATH = "server.requestLog";

  private static final String NAME = "http.request";
  private static final LongAdder REQUESTS = new LongAdder();

  private static final FilterFactory COUNTING =
      context ->
          event -> {
            REQUESTS.increment();
            return Decision.NEUTRAL;
          };

  private RequestLogger() {}

  /** How many requests have been logged in this JVM. */
  static long count() {
    return REQUESTS.sum();
  }

  /** In Dropwizard, what the block says of {@code http.request} does not touch the request log. */
  static String freeName(Node.Mapping block) {
    return loggers(block).entries().stream().anyMatch(entry -> entry.key().equals(NAME))
        ? NAME + ".log"
        : NAME;
  }

  static Node add(Node.Mapping block, String name, List<Node> appenders) {
    Origin origin = Origin.of(block.origin().source());
    List<Node.Entry> loggers = new ArrayList<>(loggers(block).entries());
    loggers.removeIf(entry -> entry.key().equals(name));
    Map<String, Object> options =
        Map.of("additive", false, "filters", List.of(COUNTING), "appenders", List.of());
    loggers.add(
        new Node.Entry(
            name,
            origin,
            ((Node.Mapping) Trees.of(options, origin))
                .with("appenders", new Node.Sequence(appenders, origin))));
    Node.Entry given = block.option("loggers");
    // A wrong value stays, to be reported.
    return given != null && !(Trees.structured(given.value()) instanceof Node.Mapping)
        ? block
        : block.with("loggers", new Node.Mapping(loggers, origin));
  }

  /** The report, with the paths that the service's file has. */
  static ConfigException report(String source, List<ConfigProblem> problems) {
    return new ConfigException(
        source,
        problems.stream()
            .map(
                each ->
                    new ConfigProblem(
                        each.source(),
                        each.line(),
                        each.column(),
                        each.path()
                            .replaceFirst(
                                "^logging\\.loggers\\.http\\.request(\\.log)?(?=\\.appenders)",
                                PATH),
                        each.message(),
                        each.excerpt(),
                        each.caret()))
            .toList());
  }

  private static Node.Mapping loggers(Node.Mapping block) {
    Node.Entry entry = block.option("loggers");
    return entry != null && Trees.structured(entry.value()) instanceof Node.Mapping mapping
        ? mapping
        : new Node.Mapping(List.of(), block.origin());
  }
}
