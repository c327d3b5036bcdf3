package dev.sluice.dropwizard.internal;

import ch.qos.logback.classic.spi.ILoggingEvent;
import com.codahale.metrics.MetricRegistry;
import com.fasterxml.jackson.annotation.JsonTypeName;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.Sluice;
import dev.sluice.config.internal.CheckedConfig;
import dev.sluice.config.internal.tree.Node;
import dev.sluice.internal.ApplicationName;
import dev.sluice.internal.status.StatusLog;
import dev.sluice.spi.Level;
import io.dropwizard.core.Configuration;
import io.dropwizard.core.setup.Environment;
import io.dropwizard.logging.common.AppenderFactory;
import io.dropwizard.logging.common.DefaultLoggingFactory;
import io.dropwizard.logging.common.ExternalLoggingFactory;
import io.dropwizard.logging.common.LoggingFactory;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What Dropwizard calls to start and stop logging. It extends Dropwizard's own, since services cast
 * to that.
 */
@JsonTypeName("default")
public final class SluiceLoggingFactory extends DefaultLoggingFactory {
  /** As long as Dropwizard waits for Logback. An exit drains the rest. */
  private static final Duration FLUSH = Duration.ofSeconds(1);

  private final JsonNode tree;
  private final DropwizardTypes types;
  private boolean isDefault;
  private @Nullable CodeView view;
  private @Nullable RequestSection requests;
  private @Nullable ServiceFile file;
  private List<String> prefixes = List.of();
  private @Nullable CheckedConfig config;
  private @Nullable Sluice sluice;

  SluiceLoggingFactory(JsonNode tree, DropwizardTypes types) {
    this.tree = tree;
    this.types = types;
    FactoryTrees.dropSpeltOutDefaults(tree);
  }

  /** Gives a configuration Sluice's factories in place of Dropwizard's, unless it has them. */
  static SluiceLoggingFactory adopt(Configuration configuration, DropwizardTypes types) {
    LoggingFactory given = configuration.getLoggingFactory();
    SluiceLoggingFactory own =
        given instanceof SluiceLoggingFactory ready ? ready : translate(given, types);
    configuration.setLoggingFactory(own);
    own.requests =
        RequestSection.isSupported()
            ? RequestLogFactories.adopt(configuration.getServerFactory())
            : null;
    return own;
  }

  private static SluiceLoggingFactory translate(LoggingFactory given, DropwizardTypes types) {
    ObjectNode block = types.mapper().createObjectNode();
    if (given instanceof DefaultLoggingFactory stock) {
      SluiceLoggingFactory own = new SluiceLoggingFactory(FactoryTrees.block(stock), types);
      own.view = new CodeView(stock);
      own.isDefault = true;
      return own;
    } else if (given instanceof ExternalLoggingFactory) {
      block.put("type", "external");
    } else {
      StatusLog.report(
          Level.WARN,
          "dropwizard",
          given.getClass().getName() + " is not run, since Sluice does the logging");
    }
    return new SluiceLoggingFactory(block, types);
  }

  /** The service's running factory. A configuration that no mapper has made is translated now. */
  public static SluiceLoggingFactory of(Configuration configuration, Environment environment) {
    LoggingFactory given = configuration.getLoggingFactory();
    if (given instanceof SluiceLoggingFactory own) {
      return own;
    } else if (given instanceof DefaultLoggingFactory) {
      Logback.context().reset();
    } else {
      configuration.setLoggingFactory(new ExternalLoggingFactory());
    }
    SluiceLoggingFactory own =
        adopt(configuration, new DropwizardTypes(environment.getObjectMapper(), false));
    own.configure(environment.metrics(), environment.getName());
    return own;
  }

  /** Says where the block came from, and which properties override it. */
  void readFrom(@Nullable ServiceFile source, String overridePrefix) {
    file = source;
    prefixes = List.of(overridePrefix);
    DottedOverrides.undo(overridePrefix, tree);
  }

  void overriddenAs(SluiceLoggingFactory other) {
    other.prefixes.forEach(prefix -> DottedOverrides.undo(prefix, tree));
  }

  /**
   * Checks the block and the request log. Throws {@link ConfigException} with the problems of both.
   */
  CheckedConfig check() {
    CheckedConfig block = new ServiceReader(this, file, false).check(prefixes);
    if (requests != null && requests.hasSluiceAppenders()) {
      requests.review(block, new ServiceReader(this, file, true).check(prefixes));
    }
    config = block.orThrow();
    return block;
  }

  /** Whether the config asks for the health check. */
  public boolean wantsHealthCheck() {
    return config != null && config.block().healthCheck();
  }

  @Override
  public void configure(MetricRegistry metrics, String name) {
    CheckedConfig checked = config == null || (view != null && view.isChanged()) ? check() : config;
    ApplicationName.set(name);
    Sluice started = Sluice.start(CheckedConfig.wrap(checked), metrics);
    sluice = started;
    if (!checked.block().isExternal()) {
      LevelMeter.registerAll(metrics);
      if (requests != null) {
        requests.openWith(
            new RequestLogOpening(
                started, new ServiceReader(this, file, true), prefixes, checked.warnings()));
      }
    }
  }

  /** Dropwizard calls this as soon as the server has started, too, so it must not end anything. */
  @Override
  public void stop() {
    if (sluice != null) {
      sluice.flush(FLUSH);
    }
  }

  @Override
  public void reset() {
    if (sluice != null) {
      sluice.close();
    }
  }

  JsonNode tree() {
    return tree;
  }

  DropwizardTypes types() {
    return types;
  }

  @Nullable RequestSection requests() {
    return requests;
  }

  /** Whether it stands in for a block that the config does not have. */
  boolean isDefault() {
    return isDefault;
  }

  Node withChangesInCode(Node block, Overlay overlay) {
    return view == null ? block : view.changed(block, overlay);
  }

  private DefaultLoggingFactory inCode() {
    if (view == null) {
      view = CodeView.of(tree, types.mapper());
    }
    return view.factory;
  }

  @Override
  public String getLevel() {
    return inCode().getLevel();
  }

  @Override
  public void setLevel(String level) {
    inCode().setLevel(level);
  }

  @Override
  public Map<String, JsonNode> getLoggers() {
    return inCode().getLoggers();
  }

  @Override
  public void setLoggers(Map<String, JsonNode> loggers) {
    inCode().setLoggers(loggers);
  }

  @Override
  public List<AppenderFactory<ILoggingEvent>> getAppenders() {
    return inCode().getAppenders();
  }

  @Override
  public void setAppenders(List<AppenderFactory<ILoggingEvent>> appenders) {
    inCode().setAppenders(appenders);
  }

  /** Without the block, which may hold secrets. */
  @Override
  public String toString() {
    return "SluiceLoggingFactory";
  }
}
