package dev.sluice.config.internal;

import com.fasterxml.jackson.core.JsonParser;
import dev.sluice.config.internal.bind.Binder;
import dev.sluice.config.internal.bind.TypeCatalog;
import dev.sluice.config.internal.bind.Validation;
import dev.sluice.config.internal.model.AppenderDefinition;
import dev.sluice.config.internal.model.LoggingBlock;
import dev.sluice.config.internal.model.References;
import dev.sluice.config.internal.tree.BlockFinder;
import dev.sluice.config.internal.tree.ConfigText;
import dev.sluice.config.internal.tree.Expansion;
import dev.sluice.config.internal.tree.Node;
import dev.sluice.config.internal.tree.Origin;
import dev.sluice.config.internal.tree.Overrides;
import dev.sluice.config.internal.tree.Problems;
import dev.sluice.config.internal.tree.Refusal;
import dev.sluice.config.internal.tree.TokenReader;
import dev.sluice.config.internal.tree.Trees;
import dev.sluice.config.internal.tree.YamlReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.function.Function;

/**
 * The steps from a source to a checked config: text, tree, substitution, overrides, binding,
 * references.
 */
public final class ConfigReader {
  private static final String OVERRIDES = "sluice.logging.";

  /** Opens a source. */
  @FunctionalInterface
  public interface Opener {
    /** Returns the bytes. */
    InputStream open() throws IOException;
  }

  private ConfigReader() {}

  /** Reads a file. */
  public static CheckedConfig file(Path file) {
    return stream(file.toString(), () -> Files.newInputStream(file));
  }

  /** Reads a whole service config from a stream. */
  public static CheckedConfig stream(String source, Opener opener) {
    return read(source, problems -> block(source, ConfigText.read(source, opener::open), problems));
  }

  /** Reads a whole service config from a text. */
  public static CheckedConfig text(String source, String yaml) {
    return read(source, problems -> block(source, ConfigText.normalise(source, yaml), problems));
  }

  /** Reads a block that is made of maps, lists and ready objects. */
  public static CheckedConfig objects(Map<String, Object> block) {
    return read("config", problems -> Trees.of(block, Origin.of("config")));
  }

  /**
   * INFO to the console, without a queue. Neither overrides nor a broken class path can make it
   * fail.
   */
  public static CheckedConfig lastResort() {
    Node block =
        Trees.of(
            Map.of("appenders", List.of(Map.of("type", "console", "async", false))),
            Origin.of("default"));
    return read("default", new Properties(), problems -> block);
  }

  /** Reads the block at which a parser stands. */
  public static CheckedConfig tokens(JsonParser parser) throws IOException {
    Node block = TokenReader.read("config", parser);
    return read("config", problems -> block);
  }

  private static Node block(String source, String text, Problems problems) {
    return BlockFinder.find(source, YamlReader.documents(source, text), problems);
  }

  private static CheckedConfig read(String source, Function<Problems, Node> reader) {
    return read(source, System.getProperties(), reader);
  }

  private static CheckedConfig read(
      String source, Properties overrides, Function<Problems, Node> reader) {
    Problems problems = new Problems();
    TypeCatalog catalog = TypeCatalog.discover(problems);
    LoggingBlock block = null;
    List<AppenderDefinition> appenders = List.of();
    Reading.enter();
    try {
      if (catalog.hasContributed()) {
        Validation.warmUp();
      }
      Node tree = new Expansion(problems).expand(reader.apply(problems), "logging");
      tree = Overrides.apply(OVERRIDES, overrides, withDefaultAppender(tree), problems);
      Binder binder = new Binder(catalog, problems);
      block = binder.bindBlock(tree);
      if (block != null) {
        appenders = new References(problems).resolve(block, binder.appenders());
      }
    } catch (Refusal refusal) {
      problems.error(refusal.origin(), "", String.valueOf(refusal.getMessage()));
    } finally {
      Reading.leave();
    }
    return new CheckedConfig(
        source,
        catalog,
        block == null ? new LoggingBlock() : block,
        appenders,
        problems.errors(),
        problems.warnings());
  }

  /**
   * The console is put in before the overrides are, so that they can reach it as {@code
   * appenders[0]}.
   */
  private static Node withDefaultAppender(Node tree) {
    Node block =
        tree.isEmpty() ? new Node.Mapping(List.of(), tree.origin()) : Trees.structured(tree);
    if (block instanceof Node.Mapping mapping && mapping.option("appenders") == null) {
      return mapping.with("appenders", Trees.of(List.of(Map.of("type", "console")), tree.origin()));
    }
    return block;
  }
}
