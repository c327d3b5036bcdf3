package dev.sluice.config.internal.tree;

import java.util.ArrayList;
import java.util.List;

/** Picks the {@code logging:} block out of a service's config. */
public final class BlockFinder {
  private BlockFinder() {}

  /**
   * Returns the block of the first document that has one, or an empty value. Throws {@link
   * Refusal}.
   */
  public static Node find(String source, List<Node> documents, Problems problems) {
    List<Node.Entry> others = new ArrayList<>();
    for (Node document : documents) {
      if (document instanceof Node.Mapping top) {
        Node.Entry found = null;
        for (Node.Entry entry : new Expansion(problems).merged(top, "", 0)) {
          if (!entry.key().equals("logging")) {
            others.add(entry);
            continue;
          }
          if (found != null) {
            problems.repeated(entry, found, "logging");
          }
          found = entry;
        }
        if (found != null) {
          return found.value();
        }
      } else if (!document.isEmpty()) {
        throw new Refusal(
            document.origin(),
            "the file must be a map of keys, with a \"logging:\" block among them");
      }
    }
    for (Node.Entry entry : others) {
      String key = Node.Mapping.fold(entry.key());
      if (key.equals("appenders") || Suggestions.slips(key, "logging") <= 1) {
        problems.error(
            entry.origin(),
            entry.key(),
            "there is no \"logging:\" block; "
                + (key.equals("appenders") ? "this belongs in one" : "did you mean \"logging\"?"));
      }
    }
    return new Node.Scalar("", Node.Style.PLAIN, Origin.of(source));
  }
}
