package dev.sluice.dropwizard.internal;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLFactory;
import dev.sluice.config.internal.tree.BlockFinder;
import dev.sluice.config.internal.tree.Formats;
import dev.sluice.config.internal.tree.Node;
import dev.sluice.config.internal.tree.Problems;
import dev.sluice.config.internal.tree.Refusal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A service's file as it stands, read both as Dropwizard's stock factory and as Sluice would. Where
 * the service's machinery yields the same as the one, the other gives the lines.
 */
record PlainReading(JsonNode tree, @Nullable Node block, @Nullable Node requestLog) {
  private static final PlainReading NOTHING =
      new PlainReading(MissingNode.getInstance(), null, null);

  /** Finds nothing in a format that only the service's factory knows. */
  static PlainReading of(String name, String text, Problems problems) {
    try {
      JsonNode tree = text.isBlank() ? null : new ObjectMapper(new YAMLFactory()).readTree(text);
      if (tree == null || !tree.isObject()) {
        return NOTHING;
      }
      List<Node> documents = Formats.read(name, text, problems);
      return new PlainReading(
          tree,
          BlockFinder.find(name, documents, false, problems),
          child(child(documents.isEmpty() ? null : documents.get(0), "server"), "requestLog"));
    } catch (JsonProcessingException | Refusal otherFormat) {
      return NOTHING;
    }
  }

  private static @Nullable Node child(@Nullable Node node, String key) {
    Node.Entry entry = node instanceof Node.Mapping mapping ? mapping.option(key) : null;
    return entry == null ? null : entry.value();
  }
}
