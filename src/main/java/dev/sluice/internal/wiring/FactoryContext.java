package dev.sluice.internal.wiring;

import static java.util.Objects.requireNonNull;

import dev.sluice.config.internal.model.AppenderUse;
import dev.sluice.config.internal.model.TemplateUse;
import dev.sluice.internal.ApplicationName;
import dev.sluice.internal.Background;
import dev.sluice.internal.accounts.Accounts;
import dev.sluice.internal.delivery.FilterChain;
import dev.sluice.internal.delivery.Link;
import dev.sluice.internal.delivery.Wiring;
import dev.sluice.internal.event.FrozenEvent;
import dev.sluice.internal.pattern.PatternCompiler;
import dev.sluice.internal.status.StatusLog;
import dev.sluice.internal.tree.LoggerTree;
import dev.sluice.spi.AppenderReference;
import dev.sluice.spi.AppenderSetup;
import dev.sluice.spi.AppenderTemplate;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.Filter;
import dev.sluice.spi.FilterFactory;
import dev.sluice.spi.Level;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.Need;
import dev.sluice.spi.PatternConverterFactory;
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
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The {@link BuildContext} of one appender or logger, which collects what its parts ask for. */
final class FactoryContext implements BuildContext, Wiring {
  private final String source;
  private final String name;
  private final ZoneId timeZone;
  private final AppenderBuilder builder;
  private final Set<Need> needs = EnumSet.noneOf(Need.class);
  private final Map<Link, String> links = new LinkedHashMap<>();
  private final List<Runnable> beforeStop = new ArrayList<>();
  private volatile Consumer<LogEvent> announcements = LoggerTree::announce;
  private @Nullable AppenderSetup setup;

  FactoryContext(String kind, String name, ZoneId timeZone, AppenderBuilder builder) {
    source = kind + " " + name;
    this.name = name;
    this.timeZone = timeZone;
    this.builder = builder;
  }

  /** Builds filters into a chain, with all that has been required so far as its needs. */
  FilterChain chain(List<FilterFactory> factories) {
    List<Filter> filters = new ArrayList<>();
    for (FilterFactory factory : factories) {
      filters.add(requireNonNull(factory.build(this), "a filter's factory returned null"));
    }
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

  List<Runnable> beforeStop() {
    return beforeStop;
  }

  void announceTo(Consumer<LogEvent> output) {
    announcements = output;
  }

  void offer(AppenderSetup appenders) {
    setup = appenders;
  }

  @Override
  public AppenderSetup setup() {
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
  public String applicationName() {
    return ApplicationName.get();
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

  @Override
  public String name() {
    return name;
  }

  @Override
  public Clock clock() {
    return builder.session().clock();
  }

  @Override
  public ZoneId timeZone() {
    return timeZone;
  }

  @Override
  public void require(Need need) {
    needs.add(need);
  }

  @Override
  public Consumer<LogEvent> appender(AppenderReference reference) {
    Link link = new Link(((AppenderUse) reference).threshold());
    links.put(link, reference.name());
    inherit(builder.needsOf(reference.name()));
    return link;
  }

  @Override
  public Spawner spawner(AppenderTemplate template) {
    inherit(builder.needsOf(((TemplateUse) template).sample()));
    return new TemplateRoutes((TemplateUse) template, name + "-routes", builder);
  }

  /**
   * Whether events are frozen is each appender's own affair; all else must be captured at the call.
   */
  private void inherit(Set<Need> others) {
    others.stream().filter(need -> need != Need.EVENT).forEach(needs::add);
  }

  @Override
  public Map<String, PatternConverterFactory> patternConverters() {
    return builder.config().catalog().patternConverters();
  }

  @Override
  public void report(Level level, String message, @Nullable Throwable cause) {
    StatusLog.report(level, source, message, cause);
  }

  @Override
  public Accounts accounts() {
    return builder.session().ledger().accounts(name);
  }

  @Override
  public void announce(Level level, String loggerName, String message) {
    announcements.accept(FrozenEvent.notice(clock(), level, loggerName, message));
  }

  @Override
  public void onStop(Runnable work) {
    beforeStop.add(work);
  }
}
