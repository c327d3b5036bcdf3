package dev.sluice;

import static java.util.Objects.requireNonNull;

import dev.sluice.config.ConfigException;
import dev.sluice.config.internal.CheckedConfig;
import dev.sluice.config.internal.model.AppenderDefinition;
import dev.sluice.config.internal.model.AppenderOptions;
import dev.sluice.config.internal.model.Notes;
import dev.sluice.config.internal.tree.Problems;
import dev.sluice.internal.delivery.AppenderParts;
import dev.sluice.internal.delivery.Encoder;
import dev.sluice.internal.delivery.FilterChain;
import dev.sluice.internal.delivery.QueuePolicy;
import dev.sluice.internal.delivery.RunningAppender;
import dev.sluice.internal.status.StatusLog;
import dev.sluice.spi.Appender;
import dev.sluice.spi.Filter;
import dev.sluice.spi.FilterFactory;
import dev.sluice.spi.Layout;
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
  private final Map<File, Notes.Claim> claims = new HashMap<>();
  private final List<Appender> opened = new ArrayList<>();

  AppenderBuilder(CheckedConfig config, Session session) {
    this.config = config;
    this.session = session;
  }

  /**
   * Returns the appenders by name, not yet open. Throws {@link ConfigException} with all that could
   * not be built.
   */
  Map<String, BuiltAppender> buildAll(Map<String, BuiltAppender> running) {
    Map<String, Set<File>> paths = new HashMap<>();
    Map<String, AppenderParts> fresh = new HashMap<>();
    for (AppenderDefinition definition : config.appenders()) {
      BuiltAppender old = running.get(definition.name());
      if (old == null || !old.content().equals(content(definition))) {
        try {
          fresh.put(definition.name(), parts(definition));
        } catch (IOException | RuntimeException | LinkageError e) {
          problems.error(
              definition.place().origin(),
              definition.place().path(),
              "appender " + definition.name() + " cannot start: " + explain(e));
        }
      }
    }
    // Only now do the files exist, so that links to them can be followed.
    for (AppenderDefinition definition : config.appenders()) {
      paths.put(definition.name(), claim(definition));
    }
    if (problems.errorCount() > 0) {
      opened.forEach(AppenderBuilder::discard);
      throw new ConfigException(config.source(), problems.errors());
    }
    Map<String, BuiltAppender> built = new LinkedHashMap<>();
    for (AppenderDefinition definition : config.appenders()) {
      String name = definition.name();
      AppenderParts parts = fresh.get(name);
      RunningAppender appender =
          parts == null
              ? requireNonNull(running.get(name)).running()
              : new RunningAppender(parts, session.ledger().accounts(name), session.clock());
      built.put(
          name,
          new BuiltAppender(
              definition, content(definition), requireNonNull(paths.get(name)), appender));
    }
    return built;
  }

  private Object content(AppenderDefinition definition) {
    return List.of(definition.content(), config.block().sharedContent());
  }

  private AppenderParts parts(AppenderDefinition definition) throws IOException {
    AppenderOptions options = definition.options();
    Surroundings context =
        new Surroundings(
            "appender", definition.name(), session.clock(), options.timeZone(), config.catalog());
    Layout layout = options.layout().build(context);
    List<Filter> filters = new ArrayList<>();
    for (FilterFactory factory : options.filters()) {
      filters.add(factory.build(context));
    }
    List<ThrowableFilter> throwableFilters = new ArrayList<>();
    for (List<ThrowableFilterFactory> factories :
        List.of(config.block().throwableFilters(), options.throwableFilters())) {
      for (ThrowableFilterFactory factory : factories) {
        throwableFilters.add(factory.build(context));
      }
    }
    Appender appender =
        requireNonNull(definition.factory().build(context), "its factory returned null");
    opened.add(appender);
    Set<Need> needs = context.needs();
    boolean hidesCaller = Boolean.FALSE.equals(options.includeCallerData());
    if (hidesCaller) {
      needs.removeAll(Set.of(Need.CALLER, Need.CALL_STACK));
    } else if (options.includeCallerData() != null) {
      needs.add(Need.CALLER);
    }
    return new AppenderParts(
        definition.name(),
        appender,
        new FilterChain("appender " + definition.name(), filters),
        new Encoder(layout, throwableFilters, options.maxEventSize(), hidesCaller),
        new QueuePolicy(
            options.async(),
            options.queueSize(),
            options.discardingThreshold(),
            options.neverBlock(),
            options.stallTimeout(),
            options.messageRate()),
        needs);
  }

  private Set<File> claim(AppenderDefinition definition) {
    Set<File> paths = new HashSet<>();
    for (Notes.Claim claim : definition.notes().claims()) {
      File real = realPath(claim.path());
      paths.add(real);
      Notes.Claim other = claims.putIfAbsent(real, claim);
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
