package dev.sluice.config.internal.include;

import dev.sluice.config.internal.tree.Node;
import dev.sluice.config.internal.tree.Origin;
import dev.sluice.config.internal.tree.Refusal;
import dev.sluice.config.internal.tree.Trees;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** One path under {@code include}, and where it was written. */
record IncludePath(String text, Origin origin) {
  /** The paths of a value. Empty ones are left out, so that a variable can name a file or none. */
  static List<IncludePath> listOf(Node value) {
    Node node = Trees.structured(value);
    List<IncludePath> paths = new ArrayList<>();
    for (Node item : node instanceof Node.Sequence list ? list.items() : List.of(node)) {
      if (item instanceof Node.Scalar scalar) {
        // As for any list of single values, a variable gives several with commas between.
        boolean several = scalar.style() == Node.Style.SUPPLIED;
        for (String text : several ? scalar.text().split(",", -1) : new String[] {scalar.text()}) {
          if (!scalar.isEmpty() && !text.isBlank()) {
            paths.add(new IncludePath(text.strip(), item.origin()));
          }
        }
      } else if (!(item instanceof Node.Broken)) {
        throw new Refusal(item.origin(), "include takes a path, or a list of paths");
      }
    }
    return paths;
  }

  /** Throws {@link Refusal}. */
  Location from(Location including) {
    if (text.startsWith(ClassPath.PREFIX)) {
      return Location.onClassPath(text.substring(ClassPath.PREFIX.length()));
    } else if (text.matches("(?s)[a-zA-Z][a-zA-Z0-9+]+:.*")) {
      throw refusal("include opens no URL; give a file's path, or classpath: and a resource's");
    }
    try {
      return Path.of(text).isAbsolute() ? Location.of(Path.of(text)) : including.sibling(text);
    } catch (InvalidPathException e) {
      throw refusal("this is not a path: " + e.getReason());
    }
  }

  Refusal refusal(String message) {
    return new Refusal(origin, message);
  }
}
