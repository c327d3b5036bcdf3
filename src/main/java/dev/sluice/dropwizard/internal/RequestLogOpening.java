package dev.sluice.dropwizard.internal;

import dev.sluice.Sluice;
import dev.sluice.config.ConfigException;
import dev.sluice.config.ConfigProblem;
import dev.sluice.config.internal.CheckedConfig;
import dev.sluice.internal.mask.Masks;
import dev.sluice.internal.tree.Graph;
import dev.sluice.internal.tree.LoggerTree;
import java.util.List;

/**
 * Adds the request log to the running config when the server is built. Other commands, such as a
 * migration, must not open or roll its files.
 */
final class RequestLogOpening {
  private final Sluice sluice;
  private final ServiceReader reader;
  private final List<String> prefixes;
  private final List<ConfigProblem> warned;

  /** Each start and reload has masks of its own, so these tell whether there has been another. */
  private final Masks atStart = LoggerTree.route(Graph.ROOT).masks();

  private boolean open;

  RequestLogOpening(
      Sluice sluice, ServiceReader reader, List<String> prefixes, List<ConfigProblem> warned) {
    this.sluice = sluice;
    this.warned = warned;
    this.reader = reader;
    this.prefixes = prefixes;
  }

  /** Returns the name of the logger that has the appenders. */
  @SuppressWarnings("ReferenceEquality")
  String open() {
    if (!open) {
      if (LoggerTree.route(Graph.ROOT).masks() != atStart) {
        throw new IllegalStateException("another config has been swapped in since the start");
      }
      try {
        sluice.reload(CheckedConfig.wrap(withNewWarnings(reader.check(prefixes))));
      } catch (ConfigException e) {
        throw RequestLogger.report(reader.name(), e.problems());
      }
      open = true;
    }
    return reader.requestLogger();
  }

  /** Those of the block were printed at the start. */
  private CheckedConfig withNewWarnings(CheckedConfig whole) {
    List<ConfigProblem> fresh =
        whole.warnings().stream().filter(each -> !warned.contains(each)).toList();
    return new CheckedConfig(
        whole.source(),
        whole.snapshot(),
        whole.catalog(),
        whole.block(),
        whole.appenders(),
        whole.errors(),
        RequestLogger.report(whole.source(), fresh).problems(),
        whole.secrets());
  }
}
