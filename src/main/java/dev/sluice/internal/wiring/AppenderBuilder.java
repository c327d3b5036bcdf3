package dev.sluice.internal.wiring;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.config.ConfigException;
import dev.sluice.config.internal.CheckedConfig;
import dev.sluice.config.internal.model.AppenderDefinition;
import dev.sluice.config.internal.model.AppenderOptions;
import dev.sluice.config.internal.model.AppenderUse;
import dev.sluice.config.internal.model.Declarations;
import dev.sluice.config.internal.model.SpoolOptions;
import dev.sluice.config.internal.tree.Problems;
import dev.sluice.internal.delivery.AppenderParts;
import dev.sluice.internal.delivery.Encoder;
import dev.sluice.internal.delivery.FilterChain;
import dev.sluice.internal.delivery.Forwarder;
import dev.sluice.internal.delivery.QueuePolicy;
import dev.sluice.internal.delivery.RunningAppender;
import dev.sluice.internal.delivery.SpoolingAppender;
import dev.sluice.internal.delivery.Wrapper;
import dev.sluice.internal.status.StatusLog;
import dev.sluice.spi.Appender;
import dev.sluice.spi.Level;
import dev.sluice.spi.Need;
import dev.sluice.spi.ThrowableFilter;
import dev.sluice.spi.ThrowableFilterFactory;
import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Builds all of a config's appenders, or none. */
final class AppenderBuilder {
  private final CheckedConfig config;
  private final Session session;
  private final Problems problems = new Problems();
  private final Map<File, Declarations.Claim> claims = new HashMap<>();
  private final Map<String, Set<Need>> needs = new HashMap<>();
  private final Set<String> shown = new HashSet<>();

  /** An appender that is built, but has no queue or thread yet. */
  record Prepared(AppenderParts parts, FactoryContext context) {}

  AppenderBuilder(CheckedConfig config, Session session) {
    this.config = config;
    this.session = session;
  }

  CheckedConfig config() {
    return config;
  }

  Session session() {
    return session;
  }

  /** Adds a name, beyond those of the config's appenders, that has accounts. */
  void alsoShow(String name) {
    shown.add(name);
  }

  /**
   * Returns the appenders by name, not yet open. Throws {@link ConfigException} with all that could
   * not be built.
   */
  Map<String, BuiltAppender> buildAll(Map<String, BuiltAppender> running) {
    Map<String, Prepared> fresh = new HashMap<>();
    for (AppenderDefinition definition : config.appenders()) {
      BuiltAppender old = running.get(definition.name());
      try {
        if (old == null || !old.content().equals(content(definition))) {
          fresh.put(definition.name(), prepare(definition, definition.name()));
        }
        Prepared prepared = fresh.get(definition.name());
        needs.put(
            definition.name(),
            prepared != null ? prepared.parts().needs() : requireNonNull(old).running().needs());
      } catch (IOException | RuntimeException | LinkageError e) {
        problems.error(
            definition.place().origin(),
            definition.place().path(),
            "appender " + definition.name() + " cannot start: " + explain(e));
      }
    }
    // Only now do the files exist, so that links to them can be followed.
    Map<String, Set<File>> paths = new HashMap<>();
    for (AppenderDefinition definition : config.appenders()) {
      paths.put(definition.name(), claim(definition));
    }
    if (problems.errorCount() > 0) {
      fresh.values().forEach(prepared -> discard(prepared.parts().appender()));
      throw new ConfigException(config.source(), problems.errors());
    }
    Map<String, BuiltAppender> built = new LinkedHashMap<>();
    for (AppenderDefinition definition : config.appenders()) {
      String name = definition.name();
      Prepared prepared = fresh.get(name);
      RunningAppender appender =
          prepared == null ? requireNonNull(running.get(name)).running() : run(prepared, built);
      built.put(
          name,
          new BuiltAppender(
              definition, content(definition), requireNonNull(paths.get(name)), appender));
    }
    shown.addAll(built.keySet());
    session.ledger().show(shown);
    return built;
  }

  /** An appender is linked to those behind it, and so changes when they do. */
  private Object content(AppenderDefinition definition) {
    List<Object> content =
        new ArrayList<>(
            List.of(definition.name(), definition.content(), config.block().sharedContent()));
    for (AppenderUse use : definition.declarations().uses()) {
      content.add(List.of(use.threshold(), content(use.definition())));
    }
    return content;
  }

  Set<Need> needsOf(String name) {
    return needs.getOrDefault(name, Set.of());
  }

  /** What an appender would need, found without building its destination. */
  Set<Need> needsOf(AppenderDefinition definition) {
    FactoryContext context =
        new FactoryContext("appender", definition.type(), definition.options().timeZone(), this);
    context.offer(new EncodingSetup(context, definition.givenLayout()));
    definition.options().layout().build(context);
    context.chain(definition.options().filters());
    return withCallerChoice(context.needs(), definition.options());
  }

  Prepared prepare(AppenderDefinition definition, String name) throws IOException {
    AppenderOptions options = definition.options();
    FactoryContext context = new FactoryContext("appender", name, options.timeZone(), this);
    EncodingSetup setup = new EncodingSetup(context, definition.givenLayout());
    context.offer(setup);
    setup.layout(options.layout().build(context));
    FilterChain filters = context.chain(options.filters());
    List<ThrowableFilter> throwableFilters = new ArrayList<>();
    // The shared ones are for appenders that write, or an event that passes a wrapper would meet
    // them twice.
    List<ThrowableFilterFactory> shared =
        !definition.declarations().forwards() ? config.block().throwableFilters() : List.of();
    for (List<ThrowableFilterFactory> factories : List.of(shared, options.throwableFilters())) {
      for (ThrowableFilterFactory factory : factories) {
        throwableFilters.add(factory.build(context));
      }
    }
    Appender appender =
        requireNonNull(definition.factory().build(context), "its factory returned null");
    SpoolOptions spool = options.spool();
    if (spool != null) {
      appender =
          new SpoolingAppender(
              appender,
              spool.directory(),
              requireNonNullElse(setup.form(), "line"),
              spool.maxBytes(),
              context);
    }
    boolean forwards = appender instanceof Wrapper || appender instanceof Forwarder;
    Encoder encoder =
        new Encoder(
            forwards ? (event, out) -> {} : setup.layout(),
            throwableFilters,
            options.maxEventSize(),
            Boolean.FALSE.equals(options.includeCallerData()),
            setup.framing());
    QueuePolicy policy =
        new QueuePolicy(
            options.async() && !(appender instanceof Wrapper),
            options.queueSize(),
            options.discardingThreshold(),
            options.neverBlock(),
            options.stallTimeout(),
            options.messageRate());
    Set<Need> all = withCallerChoice(context.needs(), options);
    return new Prepared(
        new AppenderParts(
            name,
            appender,
            new FilterChain("appender " + name, setup.exclusions(), Set.of()).then(filters),
            encoder,
            policy,
            all,
            List.copyOf(context.links().keySet()),
            context.beforeStop()),
        context);
  }

  /** Puts the engine around an appender, and links it to those that are built already. */
  RunningAppender run(Prepared prepared, Map<String, BuiltAppender> built) {
    RunningAppender running =
        new RunningAppender(
            prepared.parts(), session.ledger().accounts(prepared.parts().name()), session.clock());
    prepared
        .context()
        .links()
        .forEach((link, target) -> link.leadTo(requireNonNull(built.get(target)).running()));
    prepared.context().announceTo(running::announce);
    return running;
  }

  private static Set<Need> withCallerChoice(Set<Need> needs, AppenderOptions options) {
    if (Boolean.FALSE.equals(options.includeCallerData())) {
      needs.removeAll(Set.of(Need.CALLER, Need.CALL_STACK));
    } else if (options.includeCallerData() != null) {
      needs.add(Need.CALLER);
    }
    return needs;
  }

  /** Whether one of the config's own appenders writes this path. */
  boolean isClaimed(Declarations.Claim claim) {
    return claims.containsKey(realPath(claim.path()));
  }

  private Set<File> claim(AppenderDefinition definition) {
    Set<File> paths = new HashSet<>();
    for (Declarations.Claim claim : definition.declarations().claims()) {
      File real = realPath(claim.path());
      paths.add(real);
      Declarations.Claim other = claims.putIfAbsent(real, claim);
      if (other != null) {
        problems.error(
            claim.place().origin(),
            claim.place().path(),
            "through a link, " + claim.clashWith(other));
      }
    }
    return paths;
  }

  private static File realPath(String path) {
    try {
      File real = new File(path).getCanonicalFile();
      // Any number of appenders may write to a device, such as a terminal that two links lead to.
      return real.exists() && !real.isFile() && !real.isDirectory()
          ? new File(path).getAbsoluteFile()
          : real;
    } catch (IOException unresolvable) {
      return new File(path).getAbsoluteFile();
    }
  }

  private static String explain(Throwable fault) {
    if (fault instanceof AccessDeniedException denied) {
      return "permission denied for " + denied.getFile();
    } else if (fault instanceof FileAlreadyExistsException exists) {
      return exists.getFile() + " is a file, where a folder is needed";
    }
    return fault instanceof FileNotFoundException || fault.getClass() == IOException.class
        ? String.valueOf(fault.getMessage())
        : fault.toString();
  }

  private static void discard(Appender appender) {
    try {
      appender.close();
    } catch (IOException | RuntimeException e) {
      StatusLog.report(Level.WARN, "start", "an appender of the refused config failed to close", e);
    }
  }
}
