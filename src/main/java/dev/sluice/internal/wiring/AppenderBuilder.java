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
import dev.sluice.internal.delivery.QueuePolicy;
import dev.sluice.internal.delivery.SpoolingAppender;
import dev.sluice.internal.encoding.Encoder;
import dev.sluice.internal.pipeline.AppenderParts;
import dev.sluice.spi.Appender;
import dev.sluice.spi.Filter;
import dev.sluice.spi.Need;
import dev.sluice.spi.ThrowableFilter;
import dev.sluice.spi.ThrowableFilterFactory;
import dev.sluice.spi.Wrapper;
import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Builds a config's appenders from their factories: all of them, or none. */
final class AppenderBuilder {
  private final CheckedConfig config;
  private final Session session;
  private final Map<String, Set<Need>> needs = new HashMap<>();
  private final Set<String> shown = new HashSet<>();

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
   * Returns the appenders that are new or changed, each after those that it refers to.
   *
   * @param kept gets the running ones that are unchanged, by name
   * @throws ConfigException with all that could not be built
   */
  List<PreparedAppender> prepareAll(
      Map<String, BuiltAppender> running, Map<String, BuiltAppender> kept) {
    Problems problems = new Problems(config.secrets());
    List<PreparedAppender> fresh = new ArrayList<>();
    for (AppenderDefinition definition : config.appenders()) {
      String name = definition.name();
      BuiltAppender old = running.get(name);
      shown.add(name);
      try {
        PreparedAppender prepared;
        if (old != null && isUnchanged(definition, old, kept)) {
          kept.put(name, old);
          prepared = old.prepared;
        } else {
          prepared = prepare(definition, name, "", null);
          fresh.add(prepared);
        }
        needs.put(name, prepared.parts().needs());
      } catch (IOException | RuntimeException | LinkageError e) {
        problems.error(
            definition.place().origin(),
            definition.place().path(),
            "appender " + name + " cannot start: " + explain(e));
      }
    }
    checkLinkedPaths(problems);
    if (problems.errorCount() > 0) {
      fresh.forEach(PreparedAppender::discard);
      throw new ConfigException(config.source(), problems.errors());
    }
    session.ledger().show(shown);
    return fresh;
  }

  /** An appender is linked to those behind it, and so changes when they do. */
  private boolean isUnchanged(
      AppenderDefinition definition, BuiltAppender old, Map<String, BuiltAppender> kept) {
    return old.prepared.content().equals(content(definition))
        && definition.declarations().uses().stream().allMatch(use -> kept.containsKey(use.name()));
  }

  private Object content(AppenderDefinition definition) {
    List<Object> content =
        new ArrayList<>(
            List.of(
                definition.content(),
                definition.options().async(),
                config.block().sharedContent()));
    for (AppenderUse use : definition.declarations().uses()) {
      content.add(List.of(use.name(), use.threshold()));
    }
    for (Path file : definition.declarations().inputFiles()) {
      try {
        content.add(UUID.nameUUIDFromBytes(Files.readAllBytes(file)));
      } catch (IOException unreadable) {
        // Its factory will say so.
        content.add(file);
      }
    }
    return content;
  }

  Set<Need> needsOf(String name) {
    return needs.getOrDefault(name, Set.of());
  }

  /** What an appender would need, found without building its destination. */
  Set<Need> needsOf(AppenderDefinition definition) {
    FactoryContext context = FactoryContext.ofAppender(definition, definition.type(), this, null);
    definition.options().layout().build(context);
    context.filters(definition.options().filters());
    return withCallerChoice(context.needs(), definition.options());
  }

  /**
   * Builds one appender.
   *
   * @param route the value that its template was filled with, and else empty
   * @param routing the appender whose route it is
   */
  PreparedAppender prepare(
      AppenderDefinition definition, String name, String route, @Nullable BuiltAppender routing)
      throws IOException {
    // Read first, so that a file that changes meanwhile counts as changed at the next reload.
    Object content = content(definition);
    AppenderOptions options = definition.options();
    FactoryContext context = FactoryContext.ofAppender(definition, name, this, routing);
    EncodingSetup setup = context.setup();
    setup.layout(options.layout().build(context));
    List<Filter> filters = context.filters(options.filters());
    List<ThrowableFilter> throwableFilters = new ArrayList<>();
    // The shared ones are for appenders that write, or an event behind a wrapper would meet them
    // twice.
    List<ThrowableFilterFactory> shared =
        definition.declarations().forwards() ? List.of() : config.block().throwableFilters();
    for (List<ThrowableFilterFactory> factories : List.of(shared, options.throwableFilters())) {
      factories.forEach(factory -> throwableFilters.add(factory.build(context)));
    }
    Appender appender =
        requireNonNull(definition.factory().build(context), "its factory returned null");
    if (appender instanceof Wrapper) {
      setup.layout((event, out) -> {});
    }
    Set<Need> all = withCallerChoice(context.needs(), options);
    SpoolOptions spool = options.spool();
    AppenderParts parts =
        new AppenderParts(
            name,
            spool == null ? appender : withSpool(appender, spool, setup, all),
            context.chain(setup.exclusions(), filters),
            new Encoder(
                setup.layout(),
                throwableFilters,
                options.isMaxEventSizeSet()
                    ? options.maxEventSize()
                    : Math.min(options.maxEventSize(), setup.maxEventSize()),
                Boolean.FALSE.equals(options.includeCallerData()),
                setup.framing()),
            requireNonNullElse(setup.form(), definition.type())
                + (all.contains(Need.EVENT) ? " with fields" : ""),
            new QueuePolicy(
                options.async() && (options.isAsyncSet() || !setup.wantsCallingThread()),
                options.queueSize(),
                options.discardingThreshold(),
                options.neverBlock(),
                options.stallTimeout(),
                options.messageRate()),
            setup.batchLimit(),
            all,
            context.stopHooks());
    // Only now do its files exist, so that links to them can be followed.
    return new PreparedAppender(
        definition, content, Identity.of(definition, route), parts, context);
  }

  private Appender withSpool(
      Appender sender, SpoolOptions spool, EncodingSetup setup, Set<Need> all) throws IOException {
    try {
      if (all.contains(Need.EVENT) || sender instanceof Wrapper) {
        throw new IOException(
            "a spool holds bytes, and this type reads whole events; remove \"spool\"");
      }
      if (setup.form() == null) {
        setup.frame(SpoolingAppender.LINES, SpoolingAppender::addLevel);
      }
      return new SpoolingAppender(
          sender,
          spool.directory(),
          requireNonNull(setup.form()),
          spool.maxBytes(),
          session.ledger());
    } catch (IOException | RuntimeException e) {
      try (sender) {
        throw e;
      }
    }
  }

  private static Set<Need> withCallerChoice(Set<Need> needs, AppenderOptions options) {
    if (Boolean.FALSE.equals(options.includeCallerData())) {
      needs.removeAll(Set.of(Need.CALLER, Need.CALL_STACK));
    } else if (options.includeCallerData() != null) {
      needs.add(Need.CALLER);
    }
    return needs;
  }

  private void checkLinkedPaths(Problems problems) {
    Map<File, Declarations.Claim> claims = new HashMap<>();
    for (AppenderDefinition definition : config.appenders()) {
      for (Declarations.Claim claim : definition.declarations().claims()) {
        Declarations.Claim other = claims.putIfAbsent(Identity.realPath(claim.path()), claim);
        if (other != null) {
          problems.error(
              claim.place().origin(),
              claim.place().path(),
              "through a link, " + claim.clashWith(other));
        }
      }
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
}
