package dev.sluice.config.internal.include;

import dev.sluice.config.internal.tree.BlockFinder;
import dev.sluice.config.internal.tree.Expansion;
import dev.sluice.config.internal.tree.FilesRead;
import dev.sluice.config.internal.tree.Formats;
import dev.sluice.config.internal.tree.Node;
import dev.sluice.config.internal.tree.Origin;
import dev.sluice.config.internal.tree.Problems;
import dev.sluice.config.internal.tree.Refusal;
import dev.sluice.config.internal.tree.Trees;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Reads the files that a block includes, and merges them into it. A file comes after those that it
 * includes itself, and the later one wins.
 */
public final class Includes {
  /** The option's name. */
  public static final String KEY = "include";

  private static final int MAX_DEPTH = 8;
  private static final int MAX_FILES = 100;

  private final FilesRead files;
  private final Expansion expansion;
  private final Problems problems;
  private final Set<Object> seen = new HashSet<>();
  private final Map<Object, String> chain = new LinkedHashMap<>();
  private Node.Mapping merged = new Node.Mapping(List.of(), Origin.of(KEY));

  /** The expansion is that of the including block, so that its limits hold for all together. */
  public Includes(FilesRead files, Expansion expansion, Problems problems) {
    this.files = files;
    this.expansion = expansion;
    this.problems = problems;
  }

  /** Returns an expanded block with all that it includes. Throws {@link Refusal}. */
  public Node.Mapping mergeInto(Node.Mapping block, Location location) {
    // A value that loses in the merge is a secret all the same.
    problems.secrets().addValuesOf(block);
    Node.Entry include = block.option(KEY);
    if (include != null) {
      Object identity = location.identity();
      chain.put(identity, location.name());
      for (IncludePath path : IncludePath.listOf(include.value())) {
        include(path, path.from(location));
      }
      chain.remove(identity);
    }
    merged = BlockMerge.merge(merged, block.without(KEY));
    return merged;
  }

  private void include(IncludePath path, Location location) {
    Object identity = location.identity();
    if (chain.containsKey(identity)) {
      throw path.refusal(
          "the includes form a circle: "
              + String.join(" -> ", chain.values())
              + " -> "
              + location.name()
              + "; remove one of them");
    } else if (!seen.add(identity)) {
      // A second reading would undo what the files after the first have changed.
      return;
    } else if (chain.size() > MAX_DEPTH) {
      throw path.refusal("includes may nest only " + MAX_DEPTH + " deep");
    } else if (seen.size() > MAX_FILES) {
      throw path.refusal("a config may include at most " + MAX_FILES + " files");
    }
    problems.addIncluded(location.name());
    Node block = Trees.structured(expansion.expand(blockOf(path, location), "logging"));
    if (block instanceof Node.Mapping mapping) {
      var unused = mergeInto(mapping, location);
    } else if (!(block instanceof Node.Broken)) {
      throw path.refusal("the \"logging:\" block of " + location.name() + " must be a map");
    }
  }

  private Node blockOf(IncludePath path, Location location) {
    String name = location.name();
    String text;
    try {
      text =
          files.read(
              name,
              location::open,
              "there is no such file; a relative path starts at the including file's folder");
    } catch (Refusal e) {
      throw e.origin().line() > 0 ? e : path.refusal(name + ": " + e.getMessage());
    }
    List<Node> documents = Formats.read(name, text, problems);
    // Told at the include, since a file that is no config may be a secret, and must not be quoted.
    if (!BlockFinder.isAmong(documents)) {
      throw path.refusal(
          name
              + " has no \"logging:\" block; if it is to add nothing, write \"logging: {}\" in it");
    }
    files.checkWhole(name, text, true, problems);
    return BlockFinder.find(name, documents, false, problems);
  }
}
