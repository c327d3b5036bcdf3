package dev.sluice.config.internal;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonParser;
import dev.sluice.config.ConfigProblem;
import dev.sluice.config.internal.bind.Binder;
import dev.sluice.config.internal.bind.ForeignTypes;
import dev.sluice.config.internal.bind.TypeCatalog;
import dev.sluice.config.internal.bind.Validation;
import dev.sluice.config.internal.include.Includes;
import dev.sluice.config.internal.include.Location;
import dev.sluice.config.internal.model.AppenderDefinition;
import dev.sluice.config.internal.model.LevelReach;
import dev.sluice.config.internal.model.LoggingBlock;
import dev.sluice.config.internal.model.References;
import dev.sluice.config.internal.tree.BlockFinder;
import dev.sluice.config.internal.tree.ConfigText;
import dev.sluice.config.internal.tree.Expansion;
import dev.sluice.config.internal.tree.FilesRead;
import dev.sluice.config.internal.tree.Formats;
import dev.sluice.config.internal.tree.Node;
import dev.sluice.config.internal.tree.Origin;
import dev.sluice.config.internal.tree.Overrides;
import dev.sluice.config.internal.tree.Problems;
import dev.sluice.config.internal.tree.Refusal;
import dev.sluice.config.internal.tree.TokenReader;
import dev.sluice.config.internal.tree.Trees;
import dev.sluice.config.internal.tree.YamlReader;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The steps from a source to a checked config: text, tree, substitution, includes, overrides,
 * binding, references.
 */
public final class ConfigReader {
  private final String name;
  private final ConfigSource.Host host;
  private final Problems problems = new Problems();
  private FilesRead files = new FilesRead(List.of());
  private @Nullable ConfigSource source;
  private boolean dottedKeys;

  private ConfigReader(String name, ConfigSource.Host host) {
    this.name = name;
    this.host = host;
  }

  /** Reads a service's whole config. */
  public static CheckedConfig read(ConfigSource source) {
    ConfigReader reader = new ConfigReader(source.name(), source.host());
    return reader.check(() -> reader.blockOf(source));
  }

  /** Reads a source again, and refuses what looks like a file that is still being written. */
  public static CheckedConfig reread(ConfigSource.Snapshot earlier) {
    ConfigReader reader = new ConfigReader(earlier.source().name(), earlier.source().host());
    reader.files = new FilesRead(earlier.files());
    CheckedConfig config = reader.check(() -> reader.blockOf(earlier.source()));
    earlier.attempt().set(reader.files.all());
    return config;
  }

  /** Reads a service's whole config from YAML text. */
  public static CheckedConfig text(String yaml) {
    ConfigReader reader = new ConfigReader("config", ConfigSource.Host.NONE);
    return reader.check(
        () ->
            BlockFinder.find(
                reader.name,
                YamlReader.documents(reader.name, ConfigText.normalise(reader.name, yaml)),
                yaml.isBlank(),
                reader.problems));
  }

  /** Reads a block that is made of maps, lists and ready objects. */
  public static CheckedConfig objects(Map<String, ?> block, ConfigSource.Host host) {
    return new ConfigReader("config", host).check(() -> Trees.of(block, Origin.of("config")));
  }

  /** Reads the block of a host that has a reader, and no text to read again. */
  public static CheckedConfig hosted(String name, ConfigSource.Host host) {
    ConfigReader reader = new ConfigReader(name, host);
    return reader.check(() -> requireNonNull(host.reader()).block("", reader.problems));
  }

  /**
   * Reads a block that was put together from a framework's flat properties, whose dots may be part
   * of a map's keys.
   */
  public static CheckedConfig properties(String name, Node block) {
    ConfigReader reader = new ConfigReader(name, ConfigSource.Host.NONE);
    reader.dottedKeys = true;
    return reader.check(() -> block);
  }

  /** Reads the block at which a parser stands. */
  public static CheckedConfig tokens(JsonParser parser, ConfigSource.Host host) throws IOException {
    Node block = new TokenReader("config", List.of()).read(parser);
    return new ConfigReader("config", host).check(() -> block);
  }

  /**
   * INFO to the console, without a queue. Neither overrides nor a broken class path can make it
   * fail.
   */
  public static CheckedConfig lastResort() {
    return objects(
        Map.of("appenders", List.of(Map.of("type", "console", "async", false))),
        new ConfigSource.Host(List.of(), ForeignTypes.NONE));
  }

  private Node blockOf(ConfigSource given) {
    String text = files.read(name, given.opener(), null);
    source = given;
    Node block =
        host.reader() != null
            ? host.reader().block(text, problems)
            : BlockFinder.find(name, Formats.read(name, text, problems), true, problems);
    files.checkWhole(name, text, !block.isEmpty(), problems);
    return block;
  }

  /** The block with its variables, includes and overrides, and what the host adds. */
  private Node finished(Node written) {
    Expansion expansion = new Expansion(problems);
    Node tree = Trees.structured(expansion.expand(written, "logging"));
    if (tree instanceof Node.Mapping block && block.option(Includes.KEY) != null) {
      tree =
          new Includes(files, expansion, problems)
              .mergeInto(block, source == null ? Location.workingFolder() : source.location());
    }
    tree = withDefaultAppender(tree);
    for (String prefix : host.overridePrefixes()) {
      tree = Overrides.apply(prefix, System.getProperties(), tree, problems);
    }
    Node.Entry late = tree instanceof Node.Mapping block ? block.option(Includes.KEY) : null;
    if (late != null) {
      throw new Refusal(
          late.origin(),
          "overrides apply after the includes are read; in the file, write include: ${sys:name}");
    }
    return host.reader() == null ? tree : host.reader().complete(tree, problems);
  }

  private CheckedConfig check(Supplier<Node> reader) {
    LoggingBlock block = null;
    List<AppenderDefinition> appenders = List.of();
    ConfigReading.enter();
    TypeCatalog catalog = TypeCatalog.discover(host.foreignTypes(), problems);
    try {
      if (catalog.hasContributed()) {
        Validation.warmUp();
      }
      Node tree = finished(reader.get());
      problems.secrets().addValuesOf(tree);
      Binder binder = new Binder(catalog, problems);
      if (dottedKeys) {
        binder.joinDottedKeys();
      }
      block = binder.bindBlock(tree);
      if (block != null) {
        appenders = new References(problems).resolve(block, binder.appenders());
        if (problems.errorCount() == 0) {
          LevelReach.check(block, binder.appenders(), problems);
        }
      }
    } catch (Refusal refusal) {
      problems.error(refusal.origin(), "", String.valueOf(refusal.getMessage()));
    } catch (LinkageError e) {
      problems.error(
          Origin.of(name), "", "cannot be read, as a class is missing or does not fit: " + e);
    } finally {
      ConfigReading.leave();
    }
    // With a library that does not fit, the other errors are likely to blame what is right.
    List<ConfigProblem> libraries =
        problems.errorCount() == 0 ? List.of() : RequiredLibraries.problems();
    return new CheckedConfig(
        name,
        source == null
            ? null
            : new ConfigSource.Snapshot(source, files.all(), new AtomicReference<>(List.of())),
        catalog,
        block == null ? new LoggingBlock() : block,
        appenders,
        libraries.isEmpty() ? problems.errors() : libraries,
        problems.warnings(),
        problems.secrets());
  }

  /**
   * The console is put in before the overrides are, so that they can reach it as {@code
   * appenders[0]}.
   */
  private static Node withDefaultAppender(Node tree) {
    Node block = tree.isEmpty() ? new Node.Mapping(List.of(), tree.origin()) : tree;
    if (block instanceof Node.Mapping mapping && mapping.option("appenders") == null) {
      return mapping.with("appenders", Trees.of(List.of(Map.of("type", "console")), tree.origin()));
    }
    return block;
  }
}
