package dev.sluice.config.internal.tree;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Points out the top-level keys that were meant for the block, or meant to be it. */
final class StrayKeys {
  private static final int MAX_SEARCH_DEPTH = 4;

  private final Node.@Nullable Entry block;
  private final Problems problems;

  /** The block's values, and those that were searched. An alias makes a value turn up again. */
  private final Set<Node> seen = Collections.newSetFromMap(new IdentityHashMap<>());

  StrayKeys(Node.@Nullable Entry block, Problems problems) {
    this.block = block;
    this.problems = problems;
  }

  /** Returns whether anything was reported. */
  boolean report(List<Node.Entry> top) {
    if (block != null && top.size() > 1) {
      markSeen(block.value(), 0);
    }
    boolean any = false;
    boolean belowBlock = false;
    for (Node.Entry entry : top) {
      boolean isBlock = entry.key().equals("logging");
      boolean stray = !isBlock && !seen.contains(entry.value()) && report(entry, belowBlock);
      belowBlock = isBlock || (belowBlock && stray);
      any |= stray;
    }
    return any;
  }

  private boolean report(Node.Entry entry, boolean belowBlock) {
    String key = entry.key();
    String first = Node.Mapping.fold(key.split("[.\\[]", 2)[0]);
    boolean isPath = key.contains(".") || key.contains("[");
    boolean nearBlock = first.length() <= 8 && Suggestions.slips(first, "logging") <= 1;
    if (key.matches("(sluice|dw)\\.logging\\..*")) {
      return warn(
          entry, key, "that prefix is for system properties; begin the key with \"logging\"");
    } else if (key.startsWith("logging.")) {
      return warn(
          entry, key, "only a .properties file has dotted keys; nest it under \"logging:\"");
    } else if (isPath && (nearBlock || first.matches("appenders|namedappenders|loggers"))) {
      return warn(entry, key, "an option's path begins with \"logging.\"");
    } else if (nearBlock && BlockLikeness.isBlock(entry.value())) {
      return inPlaceOfBlock(entry, "did you mean \"logging\"?");
    } else if (first.equals("appenders") && isListOfMaps(entry.value()) && block == null) {
      return inPlaceOfBlock(entry, "this belongs in one");
    } else if (BlockLikeness.isOption(entry) || (belowBlock && BlockLikeness.mayBeOption(entry))) {
      return warn(
          entry, key, "it stands outside the \"logging\" block; if it is for Sluice, move it in");
    }
    return block == null && reportNested(entry, key, 1);
  }

  private boolean inPlaceOfBlock(Node.Entry entry, String advice) {
    if (block != null) {
      return warn(entry, entry.key(), "the block is the one at " + block.origin());
    }
    problems.error(entry.origin(), entry.key(), "there is no \"logging:\" block; " + advice);
    return true;
  }

  private boolean reportNested(Node.Entry parent, String path, int depth) {
    if (depth <= MAX_SEARCH_DEPTH
        && parent.value() instanceof Node.Mapping mapping
        && seen.add(mapping)) {
      for (Node.Entry entry : mapping.entries()) {
        String inner = path + "." + entry.key();
        if (entry.key().equals("logging") && BlockLikeness.isBlock(entry.value())) {
          return warn(
              entry, inner, "the \"logging:\" block must stand at the top of the file, unindented");
        } else if (reportNested(entry, inner, depth + 1)) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean warn(Node.Entry entry, String path, String why) {
    problems.warn(entry.origin(), path, "is not read: " + why);
    return true;
  }

  private void markSeen(Node node, int depth) {
    if (depth > YamlReader.MAX_DEPTH || !seen.add(node)) {
      return;
    }
    if (node instanceof Node.Mapping mapping) {
      mapping.entries().forEach(entry -> markSeen(entry.value(), depth + 1));
    } else if (node instanceof Node.Sequence list) {
      list.items().forEach(item -> markSeen(item, depth + 1));
    }
  }

  private static boolean isListOfMaps(Node node) {
    return node instanceof Node.Sequence list
        && list.items().stream().allMatch(Node.Mapping.class::isInstance);
  }
}
