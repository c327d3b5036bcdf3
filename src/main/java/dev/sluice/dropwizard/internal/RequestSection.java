package dev.sluice.dropwizard.internal;

import ch.qos.logback.core.spi.DeferredProcessingAware;
import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.config.ConfigException;
import dev.sluice.config.internal.CheckedConfig;
import dev.sluice.config.internal.tree.Expansion;
import dev.sluice.config.internal.tree.Node;
import dev.sluice.config.internal.tree.Problems;
import dev.sluice.config.internal.tree.Trees;
import dev.sluice.internal.status.StatusLog;
import dev.sluice.spi.Level;
import io.dropwizard.logging.common.AppenderFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TimeZone;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/**
 * A service's {@code server.requestLog}, and which of its appenders Sluice runs and which Logback.
 */
final class RequestSection {
  private final JsonNode tree;

  /** Null for {@code logback-access}. */
  private final @Nullable TimeZone classicZone;

  private final List<AppenderFactory<?>> readable = new ArrayList<>();
  private final SortedMap<Integer, AppenderFactory<?>> leftToLogback = new TreeMap<>();
  private final JsonNode asRead;
  private @Nullable RequestLogOpening opening;
  private boolean refused;

  /** {@code appenders} has null for each of the tree's that Dropwizard cannot read. */
  RequestSection(
      JsonNode tree, List<@Nullable AppenderFactory<?>> appenders, @Nullable TimeZone classicZone) {
    this.tree = tree;
    this.classicZone = classicZone;
    for (int i = 0; i < appenders.size(); i++) {
      AppenderFactory<?> appender = appenders.get(i);
      if (appender != null) {
        readable.add(appender);
        if (!FactoryTrees.isDropwizards(appender) || holdsObjects(tree.path("appenders").path(i))) {
          leftToLogback.put(i, appender);
        }
      }
    }
    asRead = FactoryTrees.appenders(readable);
  }

  /**
   * Early releases of Dropwizard 4 have a logback-access with other packages, and keep their
   * request log.
   */
  static boolean isSupported() {
    return RequestSection.class.getResource("/ch/qos/logback/access/common/spi/IAccessEvent.class")
        != null;
  }

  private static boolean holdsObjects(JsonNode node) {
    return node.isPojo()
        || StreamSupport.stream(node.spliterator(), false).anyMatch(RequestSection::holdsObjects);
  }

  JsonNode tree() {
    return tree;
  }

  boolean hasSluiceAppenders() {
    return leftToLogback.size() < tree.path("appenders").size();
  }

  /** Whether it has an appender that Logback could not run. */
  boolean needsSluice() {
    return readable.size() < tree.path("appenders").size();
  }

  /** Whether a reload can lead from the other to this one. */
  boolean canReplace(RequestSection other) {
    return Objects.equals(classicZone, other.classicZone)
        && leftToLogback.size() == other.leftToLogback.size();
  }

  /** Sluice's share of the appenders, as a logger would have them. The others' places are empty. */
  List<Node> sluiceAppenders(Node written, Problems problems) {
    Node.Entry list =
        new Expansion(problems).expand(written, RequestLogger.PATH) instanceof Node.Mapping mapping
            ? mapping.option("appenders")
            : null;
    RequestAppenders translation = new RequestAppenders(classicZone != null);
    List<Node> appenders = new ArrayList<>();
    for (Node item :
        list != null && list.value() instanceof Node.Sequence items
            ? items.items()
            : List.<Node>of()) {
      appenders.add(
          leftToLogback.containsKey(appenders.size())
              ? Trees.of(null, item.origin())
              : translation.translate(item));
    }
    return appenders;
  }

  /**
   * Throws {@link ConfigException} if the section is wrong, unless that is all and Logback can run
   * it.
   */
  void review(CheckedConfig block, CheckedConfig whole) {
    if (!whole.errors().isEmpty() && (needsSluice() || !block.errors().isEmpty())) {
      throw RequestLogger.report(whole.source(), whole.errors());
    }
    if (!whole.errors().isEmpty()) {
      fallBack(RequestLogger.report(whole.source(), whole.errors()));
    }
  }

  void openWith(RequestLogOpening how) {
    opening = how;
  }

  @SuppressWarnings("unchecked") // Dropwizard does not check the kind of event either.
  <E extends DeferredProcessingAware> List<AppenderFactory<E>> dropwizardAppenders() {
    List<AppenderFactory<E>> appenders = new ArrayList<>();
    readable.forEach(each -> appenders.add((AppenderFactory<E>) each));
    return appenders;
  }

  /**
   * Opens Sluice's share, and returns the appenders that Logback is to run.
   *
   * @param current the factory's appenders, which the service's code may have changed
   * @param forwarder makes the appender that leads to Sluice's logger of a name
   */
  <E extends DeferredProcessingAware> List<AppenderFactory<E>> open(
      List<AppenderFactory<E>> current, Function<String, AppenderFactory<E>> forwarder) {
    if (!hasSluiceAppenders() || refused || (opening == null && !needsSluice())) {
      return current;
    }
    try {
      if (opening == null) {
        throw new IllegalStateException(
            "the request log has appenders of Sluice's, which does not run the logging block");
      }
      if (!FactoryTrees.appenders(current).equals(asRead)) {
        throw new IllegalStateException(
            "the service's code has changed the request log's appenders");
      }
      List<AppenderFactory<E>> appenders = new ArrayList<>(current);
      appenders.retainAll(leftToLogback.values());
      appenders.add(forwarder.apply(opening.open()));
      return appenders;
    } catch (ConfigException | IllegalStateException e) {
      if (needsSluice()) {
        throw e;
      }
      fallBack(e);
      return current;
    }
  }

  private void fallBack(RuntimeException reason) {
    if (!refused) {
      StatusLog.reportFindings(
          Level.WARN,
          "config",
          "Logback writes the request log, without masks or accounts, because "
              + reason.getMessage());
    }
    refused = true;
  }
}
