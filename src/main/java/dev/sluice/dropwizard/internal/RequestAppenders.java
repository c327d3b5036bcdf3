package dev.sluice.dropwizard.internal;

import static java.util.Objects.requireNonNull;

import dev.sluice.config.internal.bind.Kind;
import dev.sluice.config.internal.tree.Node;
import dev.sluice.config.internal.tree.Trees;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * Rewrites the appenders of a request log so that, on a logger, they do what they do in Dropwizard.
 */
final class RequestAppenders {
  /**
   * The types whose default layout is the log's line. The others wrap the message in a form of
   * their own.
   */
  private static final Set<String> PLAIN_TYPES =
      Set.of("console", "file", "tcp", "tls", "udp", "kafka");

  private final boolean classic;
  private final Map<String, Integer> counts = new HashMap<>();

  RequestAppenders(boolean classic) {
    this.classic = classic;
  }

  Node translate(Node appender) {
    return translate(appender, true);
  }

  private Node translate(Node node, boolean named) {
    if (!(Trees.structured(node) instanceof Node.Mapping written) || typeOf(written).isEmpty()) {
      return node;
    }
    // Requests have no level in Dropwizard, so no threshold keeps them out.
    Node.Mapping appender = written.without("threshold");
    if (named && appender.option("name") == null) {
      int count = counts.merge(typeOf(written), 1, Integer::sum);
      appender =
          with(appender, "name", "requests-" + typeOf(written) + (count == 1 ? "" : "-" + count));
    }
    appender = change(appender, "appenders", each(inner -> translate(inner, true)));
    appender = change(appender, "routes", each(inner -> translate(inner, true)));
    appender = change(appender, "template", inner -> translate(inner, false));
    return classic ? withLine(appender.without("logFormat")) : forRequests(appender);
  }

  private static Node.Mapping forRequests(Node.Mapping written) {
    Node.Mapping appender =
        change(
            change(written, "filterFactories", each(RequestAppenders::filter)),
            "filters",
            each(RequestAppenders::filter));
    if (!textOf(appender, "discardingThreshold").equals("0")) {
      appender = appender.without("discardingThreshold");
    }
    Node.Entry layout = appender.option("layout");
    String format = textOf(appender, "logFormat");
    boolean forDropwizard =
        layout == null
            ? !format.isEmpty()
                || (appender.option("timeZone") != null && PLAIN_TYPES.contains(typeOf(appender)))
            : DropwizardTypes.isForRequests(Kind.LAYOUT, typeOf(layout.value()));
    if (!forDropwizard) {
      return withLine(appender);
    }
    RequestLayout ready =
        new RequestLayout(layout == null ? null : Trees.asInDropwizard(layout.value()), format);
    return appender
        .without("logFormat")
        .with(
            "layout", new Node.Given(ready, layout == null ? appender.origin() : layout.origin()));
  }

  private static Node.Mapping withLine(Node.Mapping appender) {
    return appender.option("layout") == null && PLAIN_TYPES.contains(typeOf(appender))
        ? with(appender, "logFormat", "%m%n")
        : appender;
  }

  private static Node filter(Node node) {
    return DropwizardTypes.isForRequests(Kind.FILTER, typeOf(node))
        ? new Node.Given(
            new RequestFilter(requireNonNull(Trees.asInDropwizard(node))), node.origin())
        : node;
  }

  private static String typeOf(Node node) {
    return node instanceof Node.Mapping mapping ? textOf(mapping, "type") : "";
  }

  private static String textOf(Node.Mapping mapping, String option) {
    Node.Entry entry = mapping.option(option);
    return entry != null && entry.value() instanceof Node.Scalar scalar ? scalar.text() : "";
  }

  private static Node.Mapping with(Node.Mapping mapping, String option, String value) {
    return mapping.with(option, Trees.of(value, mapping.origin()));
  }

  private static Node.Mapping change(
      Node.Mapping mapping, String option, UnaryOperator<Node> change) {
    Node.Entry entry = mapping.option(option);
    return entry == null
        ? mapping
        : mapping.with(entry.key(), change.apply(Trees.structured(entry.value())));
  }

  /** Changes each item of a list, or each value of a map. */
  private static UnaryOperator<Node> each(UnaryOperator<Node> change) {
    return node -> {
      if (node instanceof Node.Mapping map) {
        return new Node.Mapping(
            map.entries().stream()
                .map(
                    entry ->
                        new Node.Entry(entry.key(), entry.origin(), change.apply(entry.value())))
                .toList(),
            map.origin());
      }
      return node instanceof Node.Sequence list
          ? new Node.Sequence(list.items().stream().map(change).toList(), list.origin())
          : node;
    };
  }
}
