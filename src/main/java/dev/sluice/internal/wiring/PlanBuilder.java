package dev.sluice.internal.wiring;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.config.ConfigException;
import dev.sluice.config.internal.model.AppenderUse;
import dev.sluice.config.internal.model.LoggerBlock;
import dev.sluice.config.internal.model.LoggingBlock;
import dev.sluice.config.internal.model.MaskBlock;
import dev.sluice.config.internal.tree.Origin;
import dev.sluice.config.internal.tree.Problems;
import dev.sluice.internal.event.Placeholders;
import dev.sluice.internal.gate.FilterChain;
import dev.sluice.internal.mask.MaskRules;
import dev.sluice.internal.mask.Masks;
import dev.sluice.internal.status.StatusLog;
import dev.sluice.internal.tree.EarlyEvents;
import dev.sluice.internal.tree.FiltersAndMasks;
import dev.sluice.internal.tree.Graph;
import dev.sluice.internal.tree.GraphPlan;
import dev.sluice.internal.tree.LoggerSettings;
import dev.sluice.spi.AppenderReference;
import dev.sluice.spi.FilterFactory;
import dev.sluice.spi.Level;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns a config's loggers, their filters and the masks into the plan of a graph. */
final class PlanBuilder {
  private final LoggingBlock block;
  private final AppenderBuilder builder;
  private final List<Runnable> stopHooks = new ArrayList<>();
  private final Map<String, FilterChain> filters = new HashMap<>();
  private final FiltersAndMasks filtersAndMasks;

  /** Builds the filters, which open nothing. Throws {@link ConfigException} if a factory fails. */
  PlanBuilder(AppenderBuilder builder) {
    this.builder = builder;
    block = builder.config().block();
    MaskRules masks = new MaskRules();
    for (MaskBlock mask : block.masks()) {
      Pattern regex = mask.regex();
      if (regex != null) {
        masks.addRegex(regex, mask.replacement());
      }
      if (!mask.keys().isEmpty()) {
        masks.addKeys(mask.keys(), mask.replacement());
      }
      MaskBlock.Type type = mask.type();
      if (type != null) {
        switch (type) {
          case CARDS -> masks.addCards(mask.replacement());
          case EMAILS -> masks.addEmails(mask.replacement());
          case JWT -> masks.addJwt(mask.replacement());
          case URL_CREDENTIALS -> masks.addUrlCredentials(mask.replacement());
        }
      }
    }
    filtersAndMasks =
        new FiltersAndMasks(
            chain("logging.filters", Graph.ROOT, block.filters()),
            FilterChain.EMPTY,
            new Masks(masks));
    for (Map.Entry<String, LoggerBlock> logger : block.loggers().entrySet()) {
      filters.put(
          logger.getKey(),
          chain(
              "logging.loggers." + logger.getKey() + ".filters",
              logger.getKey(),
              logger.getValue().filters()));
    }
  }

  /** Lets the filters say their last words, while their appenders still run. */
  void runStopHooks() {
    for (Runnable hook : stopHooks) {
      try {
        hook.run();
      } catch (RuntimeException | LinkageError e) {
        StatusLog.report(Level.ERROR, "logger", "a filter failed to stop", e);
      }
    }
    stopHooks.clear();
  }

  /** The names of the appenders that are attached to a logger. */
  List<String> attachedNames() {
    List<AppenderReference> attached = new ArrayList<>(block.appenders());
    block.loggers().values().forEach(logger -> attached.addAll(logger.appenders()));
    return attached.stream().map(AppenderReference::name).toList();
  }

  /** {@code keeper} takes a copy of all that reaches the root. */
  GraphPlan plan(Map<String, BuiltAppender> appenders, @Nullable EarlyEvents keeper) {
    Map<String, LoggerSettings> loggers = new HashMap<>();
    List<LoggerSettings.Attachment> atRoot = attachments(block.appenders(), appenders);
    Level rootLevel = block.level();
    FilterChain rootFilters = FilterChain.EMPTY;
    for (Map.Entry<String, LoggerBlock> entry : block.loggers().entrySet()) {
      LoggerBlock logger = entry.getValue();
      LoggerSettings own =
          new LoggerSettings(
              logger.level(),
              logger.additive(),
              attachments(logger.appenders(), appenders),
              requireNonNull(filters.get(entry.getKey())));
      if (entry.getKey().equalsIgnoreCase(Graph.ROOT)) {
        rootLevel = requireNonNullElse(own.level(), rootLevel);
        atRoot.addAll(own.attachments());
        rootFilters = own.filters();
      } else {
        loggers.put(entry.getKey(), own);
      }
    }
    if (keeper != null) {
      atRoot.add(new LoggerSettings.Attachment(keeper, Level.ALL));
    }
    loggers.put(Graph.ROOT, new LoggerSettings(rootLevel, false, atRoot, rootFilters));
    return new GraphPlan(
        loggers,
        filtersAndMasks,
        block.fillsAsLog4j() ? Placeholders.LOG4J : Placeholders.SLF4J,
        builder.session().clock(),
        builder.session().ledger().levels());
  }

  private FilterChain chain(String path, String logger, List<FilterFactory> factories) {
    if (factories.isEmpty()) {
      return FilterChain.EMPTY;
    }
    FactoryContext context = FactoryContext.ofLogger(logger, builder);
    try {
      FilterChain chain = context.chain(List.of(), context.filters(factories));
      stopHooks.addAll(context.stopHooks());
      return chain;
    } catch (RuntimeException | LinkageError e) {
      String source = builder.config().source();
      Problems problems = new Problems(builder.config().secrets());
      problems.error(Origin.of(source), path, "a filter cannot start: " + e);
      throw new ConfigException(source, problems.errors());
    }
  }

  private static List<LoggerSettings.Attachment> attachments(
      List<AppenderReference> references, Map<String, BuiltAppender> appenders) {
    List<LoggerSettings.Attachment> attachments = new ArrayList<>();
    for (AppenderReference reference : references) {
      attachments.add(
          new LoggerSettings.Attachment(
              requireNonNull(appenders.get(reference.name())).destination,
              ((AppenderUse) reference).threshold()));
    }
    return attachments;
  }
}
