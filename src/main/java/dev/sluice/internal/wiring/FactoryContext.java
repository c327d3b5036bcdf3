package dev.sluice.internal.wiring;

import static java.util.Objects.requireNonNull;

import dev.sluice.config.internal.model.AppenderDefinition;
import dev.sluice.config.internal.model.AppenderUse;
import dev.sluice.config.internal.model.TemplateUse;
import dev.sluice.config.internal.tree.ConfigSecrets;
import dev.sluice.internal.ApplicationName;
import dev.sluice.internal.Background;
import dev.sluice.internal.accounts.Outcome;
import dev.sluice.internal.event.FrozenEvent;
import dev.sluice.internal.gate.FilterChain;
import dev.sluice.internal.pattern.PatternCompiler;
import dev.sluice.internal.pipeline.Link;
import dev.sluice.internal.status.StatusLog;
import dev.sluice.internal.tree.LoggerTree;
import dev.sluice.spi.AppenderReference;
import dev.sluice.spi.AppenderTemplate;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.Filter;
import dev.sluice.spi.FilterFactory;
import dev.sluice.spi.Level;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.Need;
import dev.sluice.spi.PatternConverterFactory;
import dev.sluice.spi.Wrapper;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The {@link BuildContext} of one appender or logger, which collects what its parts ask for. */
final class FactoryContext implements BuildContext {
  private final String source;
  private final String name;
  private final ZoneId timeZone;
  private final AppenderBuilder builder;
  private final Set<Need> needs = EnumSet.noneOf(Need.class);
  private final Map<Link, String> links = new LinkedHashMap<>();
  private final List<TemplateRoutes> routes = new ArrayList<>();
  private final List<Runnable> stopHooks = new ArrayList<>();
  private @Nullable EncodingSetup setup;
  private @Nullable BuiltAppender routing;

  /** Null for a logger, and until the appender runs. */
  private volatile @Nullable BuiltAppender owner;

  private FactoryContext(String kind, String name, ZoneId timeZone, AppenderBuilder builder) {
    source = kind + " " + name;
    this.name = name;
    this.timeZone = timeZone;
    this.builder = builder;
  }

  static FactoryContext ofLogger(String name, AppenderBuilder builder) {
    return new FactoryContext("logger", name, ZoneId.of("UTC"), builder);
  }

  /** {@code routing} is the appender whose route this one is. */
  static FactoryContext ofAppender(
      AppenderDefinition definition,
      String name,
      AppenderBuilder builder,
      @Nullable BuiltAppender routing) {
    FactoryContext context =
        new FactoryContext("appender", name, definition.options().timeZone(), builder);
    context.setup = new EncodingSetup(context, definition.givenLayout());
    context.routing = routing;
    return context;
  }

  List<Filter> filters(List<FilterFactory> factories) {
    List<Filter> filters = new ArrayList<>();
    for (FilterFactory factory : factories) {
      filters.add(requireNonNull(factory.build(this), "a filter's factory returned null"));
    }
    return filters;
  }

  /** Joins filters into a chain, with all that has been required so far as its needs. */
  FilterChain chain(List<Filter> first, List<Filter> then) {
    List<Filter> filters = new ArrayList<>(first);
    filters.addAll(then);
    return filters.isEmpty() ? FilterChain.EMPTY : new FilterChain(source, filters, needs());
  }

  /** A copy of what has been required so far. */
  Set<Need> needs() {
    return new HashSet<>(needs);
  }

  /** The links that were asked for, each with the name of the appender that it is to lead to. */
  Map<Link, String> links() {
    return links;
  }

  List<TemplateRoutes> routes() {
    return routes;
  }

  List<Runnable> stopHooks() {
    return stopHooks;
  }

  @Nullable BuiltAppender routing() {
    return routing;
  }

  Session session() {
    return builder.session();
  }

  ConfigSecrets secrets() {
    return builder.config().secrets();
  }

  void runIn(BuiltAppender appender) {
    owner = appender;
  }

  BuiltAppender owner() {
    return requireNonNull(owner, "the appender is not running yet");
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Clock clock() {
    return session().clock();
  }

  @Override
  public ZoneId timeZone() {
    return timeZone;
  }

  @Override
  public String applicationName() {
    return ApplicationName.get();
  }

  @Override
  public void require(Need need) {
    needs.add(need);
  }

  @Override
  public EncodingSetup setup() {
    if (setup == null) {
      throw new IllegalStateException(source + " is no appender");
    }
    return setup;
  }

  @Override
  public Function<LogEvent, String> pattern(String pattern) {
    return PatternCompiler.text(pattern, this);
  }

  @Override
  public Map<String, PatternConverterFactory> patternConverters() {
    return builder.config().catalog().patternConverters();
  }

  @Override
  public Consumer<LogEvent> appender(AppenderReference reference) {
    Link link = new Link(((AppenderUse) reference).threshold());
    links.put(link, reference.name());
    inherit(builder.needsOf(reference.name()));
    return link;
  }

  @Override
  public BiPredicate<String, LogEvent> appenders(
      AppenderTemplate template, int maxOpen, Duration idleTimeout) {
    inherit(builder.needsOf(((TemplateUse) template).sample()));
    TemplateRoutes made =
        new TemplateRoutes((TemplateUse) template, maxOpen, idleTimeout, this, builder);
    routes.add(made);
    return made::send;
  }

  /** Whether events are frozen is each appender's own affair; all else is captured at the call. */
  private void inherit(Set<Need> others) {
    others.stream().filter(need -> need != Need.EVENT).forEach(needs::add);
  }

  @Override
  public void release(Wrapper.Result result, int count) {
    if (count > 0) {
      owner().running.settlement().settleHeld(Outcome.of(result), count);
    }
  }

  @Override
  public void report(Level level, String message, @Nullable Throwable cause) {
    StatusLog.report(level, source, message, cause);
  }

  @Override
  public void announce(Level level, String loggerName, String message) {
    LogEvent notice = FrozenEvent.notice(clock(), level, loggerName, message);
    if (setup == null) {
      LoggerTree.announce(notice);
    } else {
      owner().running.announce(notice);
    }
  }

  @Override
  public void onStop(Runnable work) {
    stopHooks.add(work);
  }

  @Override
  public void schedule(Instant time, Runnable work) {
    var unused =
        Background.around(
            clock(),
            time.toEpochMilli(),
            () -> {
              if (clock().instant().isBefore(time)) {
                schedule(time, work);
              } else {
                work.run();
              }
            });
  }

  @Override
  public Future<?> schedule(Duration delay, Runnable work) {
    return Background.after(delay, work);
  }
}
