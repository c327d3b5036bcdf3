package dev.sluice.internal.wiring;

import dev.sluice.config.internal.model.AppenderDefinition;
import dev.sluice.internal.delivery.BatchLimit;
import dev.sluice.internal.pattern.PatternCompiler;
import dev.sluice.spi.AppenderSetup;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.Decision;
import dev.sluice.spi.Filter;
import dev.sluice.spi.Layout;
import dev.sluice.spi.LayoutFactory;
import dev.sluice.spi.LogEvent;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Collects what an appender's factory says of its encoding. */
final class EncodingSetup implements AppenderSetup {
  private final BuildContext context;
  private final AppenderDefinition.GivenLayout given;
  private Layout layout = (event, out) -> {};
  private @Nullable String form;
  private @Nullable Framing framing;
  private Predicate<LogEvent> excluded = event -> false;
  private int maxEventSize = Integer.MAX_VALUE;
  private BatchLimit batchLimit = BatchLimit.NONE;
  private boolean excludes;
  private boolean onCallingThread;
  private volatile boolean terminal;

  EncodingSetup(BuildContext context, AppenderDefinition.GivenLayout given) {
    this.context = context;
    this.given = given;
  }

  @Override
  public void defaultLayout(LayoutFactory factory) {
    if (!given.hasLayout() && given.logFormat() == null) {
      layout = factory.build(context);
    }
  }

  @Override
  public void logFormat(Function<@Nullable String, String> pattern) {
    if (!given.hasLayout()) {
      layout = PatternCompiler.line(pattern.apply(given.logFormat()), Locale.getDefault(), context);
    }
  }

  @Override
  public void layout(Layout other) {
    layout = other;
  }

  Layout layout() {
    return layout;
  }

  @Override
  public String header() {
    return layout.header();
  }

  @Override
  public String mediaType() {
    return layout.mediaType();
  }

  @Override
  public void defaultMaxEventSize(int bytes) {
    maxEventSize = bytes;
  }

  int maxEventSize() {
    return maxEventSize;
  }

  @Override
  public void limitBatches(int events, int bytes) {
    if (events < 1 || bytes < 1) {
      throw new IllegalArgumentException("a batch must have room for an event and a byte");
    }
    batchLimit = new BatchLimit(events, bytes);
  }

  BatchLimit batchLimit() {
    return batchLimit;
  }

  @Override
  public void frame(String name, Framing step) {
    if (!name.matches("[a-z0-9]+")) {
      throw new IllegalArgumentException(
          "the form \"" + name + "\" may hold only lower-case letters and digits");
    }
    form = name;
    framing = step;
  }

  /** Null for an appender that takes the layout's lines as they are. */
  @Nullable String form() {
    return form;
  }

  @Nullable Framing framing() {
    return framing;
  }

  @Override
  public void exclude(Predicate<LogEvent> test) {
    excluded = excluded.or(test);
    excludes = true;
  }

  /** The filters that come before the config's. */
  List<Filter> exclusions() {
    Predicate<LogEvent> test = excluded;
    return excludes
        ? List.of(event -> test.test(event) ? Decision.DENY : Decision.NEUTRAL)
        : List.of();
  }

  @Override
  public void writeOnCallingThread() {
    onCallingThread = true;
  }

  boolean wantsCallingThread() {
    return onCallingThread;
  }

  @Override
  public void markTerminal() {
    terminal = true;
  }

  @Override
  public boolean isTerminal() {
    return terminal;
  }
}
