package dev.sluice.config.internal.tree;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Picks the {@code logging:} block out of a service's config. */
public final class BlockFinder {
  private BlockFinder() {}

  /**
   * Returns the block of the first document that has one, or an empty value. Throws {@link
   * Refusal}.
   *
   * @param expected whether the text was given for the sake of its block, so that to have none is
   *     odd
   */
  public static Node find(
      String source, List<Node> documents, boolean expected, Problems problems) {
    Node.Entry block = null;
    List<Node.Entry> top = new ArrayList<>();
    for (Node document : documents) {
      if (document instanceof Node.Mapping mapping) {
        List<Node.Entry> entries = entriesOf(mapping, problems);
        top.addAll(entries);
        Node.Entry found = blockAmong(entries, problems);
        if (block == null) {
          block = found;
        } else if (found != null) {
          problems.warn(
              found.origin(),
              "logging",
              "is not read, since an earlier document has the block, at " + block.origin());
        }
      } else if (document instanceof Node.Unreadable rest) {
        problems.warn(rest.origin(), "", rest.reason());
      } else if (top.isEmpty() && !document.isEmpty()) {
        throw new Refusal(
            document.origin(),
            "the file must be a map of keys, with a \"logging:\" block among them");
      }
    }
    boolean explained = new StrayKeys(block, problems).report(top);
    if (block == null && expected && !explained) {
      problems.warn(
          Origin.of(source),
          "",
          "has no \"logging:\" block, so INFO goes to the console; to say so, write \"logging:"
              + " {}\"");
    }
    return block == null ? new Node.Scalar("", Node.Style.PLAIN, Origin.of(source)) : block.value();
  }

  /** Whether one of the documents that have been read has a block. */
  public static boolean isAmong(List<Node> documents) {
    return documents.stream()
        .anyMatch(each -> each instanceof Node.Mapping top && top.option("logging") != null);
  }

  /** A merge key that is wrong here lies outside the block, and so only warns. */
  private static List<Node.Entry> entriesOf(Node.Mapping document, Problems problems) {
    Problems ofMerging = new Problems();
    List<Node.Entry> entries = new Expansion(ofMerging).merged(document, "", 0);
    if (ofMerging.errorCount() > 0) {
      problems.warn(document.origin(), "<<", "is not read, since it names no map");
    }
    return entries;
  }

  private static Node.@Nullable Entry blockAmong(List<Node.Entry> entries, Problems problems) {
    Node.Entry found = null;
    for (Node.Entry entry : entries) {
      if (entry.key().equals("logging")) {
        if (found != null) {
          problems.repeated(entry, found, "logging");
        }
        found = entry;
      }
    }
    return found;
  }
}
