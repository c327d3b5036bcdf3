package dev.sluice.config.internal.tree;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.NodeEvent;
import org.yaml.snakeyaml.events.ScalarEvent;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.ReaderException;
import org.yaml.snakeyaml.reader.StreamReader;

/**
 * Builds trees from the events of the parser under Jackson YAML, since Jackson's own tokens lose
 * the anchors of scalars and whether a value was quoted. An alias shares its anchor's node.
 */
public final class YamlReader {
  static final int MAX_DEPTH = 64;

  private final ParserImpl parser;
  private final Function<Mark, Origin> origins;
  private final Map<String, Node> anchors = new HashMap<>();

  private YamlReader(String text, Function<Mark, Origin> origins) {
    LoaderOptions options = new LoaderOptions();
    options.setCodePointLimit(Integer.MAX_VALUE);
    parser = new ParserImpl(new StreamReader(Variables.shield(text)), options);
    this.origins = origins;
  }

  /** Reads all the documents of a text. Throws {@link Refusal}. */
  public static List<Node> documents(String source, String text) {
    String[] lines = text.split("\n", -1);
    Function<Mark, Origin> origins =
        mark ->
            new Origin(
                source,
                mark.getLine() + 1,
                mark.getColumn() + 1,
                mark.getLine() < lines.length ? lines[mark.getLine()] : "");
    try {
      return new YamlReader(text, origins).documents();
    } catch (MarkedYAMLException e) {
      throw syntaxError(e, origins, lines);
    } catch (ReaderException e) {
      int line =
          (int)
              text.chars()
                  .limit(Math.max(0, text.indexOf(e.getCodePoint())))
                  .filter(c -> c == '\n')
                  .count();
      throw new Refusal(
          new Origin(source, line + 1, 1, ""),
          "YAML does not allow the character U+%04X; remove it".formatted(e.getCodePoint()));
    } catch (Refusal e) {
      throw e;
    } catch (RuntimeException e) {
      throw new Refusal(
          Origin.of(source), "is not valid YAML (" + e.getClass().getSimpleName() + ")");
    }
  }

  /** Reads a scalar's text as YAML that stands in its place; null if it is none. */
  static @Nullable Node fragment(Node.Scalar scalar) {
    try {
      List<Node> documents = new YamlReader(scalar.text(), mark -> scalar.origin()).documents();
      return documents.size() == 1 ? new Expansion(new Problems()).flatten(documents.get(0)) : null;
    } catch (RuntimeException notYaml) {
      return null;
    }
  }

  private static Refusal syntaxError(
      MarkedYAMLException e, Function<Mark, Origin> origins, String[] lines) {
    String problem = Variables.unshield(String.valueOf(e.getProblem()));
    // An unclosed quote or bracket shows only at the end of the file; its beginning is the place to
    // look.
    boolean unclosed =
        e.getContextMark() != null
            && (problem.contains("stream") || problem.contains("could not find"));
    Origin origin = origins.apply(unclosed ? e.getContextMark() : e.getProblemMark());
    for (int line = origin.line(); line > 0 && line > origin.line() - 3; line--) {
      int space = line <= lines.length ? lines[line - 1].indexOf(Problems.NO_BREAK_SPACE) : -1;
      if (space >= 0) {
        return new Refusal(
            new Origin(origin.source(), line, space + 1, lines[line - 1]), "is not valid YAML");
      }
    }
    String advice = "";
    if (problem.contains("(TAB)") || origin.text().matches(" *\t.*")) {
      return new Refusal(origin, "YAML does not allow a tab here; indent with spaces");
    } else if (problem.contains("cannot start any token")) {
      advice = "; put the value in quotes";
    } else if (problem.contains("escape")) {
      advice = "; double the backslash, or use single quotes";
    } else if (problem.contains("block end") || problem.contains("not allowed here")) {
      advice = "; check the indentation, and quote a value that holds \": \" or starts with \"[\"";
    }
    return new Refusal(origin, "is not valid YAML: " + problem + advice);
  }

  private List<Node> documents() {
    List<Node> documents = new ArrayList<>();
    while (!parser.checkEvent(Event.ID.StreamEnd)) {
      if (parser.getEvent().is(Event.ID.DocumentStart)) {
        documents.add(node(0));
      }
    }
    return documents;
  }

  private Node node(int depth) {
    Event event = parser.getEvent();
    Origin origin = origins.apply(event.getStartMark());
    if (depth > MAX_DEPTH) {
      throw new Refusal(origin, "is nested more than " + MAX_DEPTH + " deep");
    }
    if (event instanceof AliasEvent alias) {
      Node target = anchors.get(alias.getAnchor());
      if (target == null) {
        throw new Refusal(
            origin,
            "no finished anchor has this name"
                + Suggestions.among(alias.getAnchor(), anchors.keySet()));
      }
      return target;
    }
    Node node;
    if (event instanceof ScalarEvent scalar) {
      boolean plain = scalar.isPlain() && !"tag:yaml.org,2002:str".equals(scalar.getTag());
      node =
          new Node.Scalar(
              Variables.unshield(scalar.getValue()),
              plain ? Node.Style.PLAIN : Node.Style.QUOTED,
              origin);
    } else {
      node = event.is(Event.ID.SequenceStart) ? sequence(origin, depth) : mapping(origin, depth);
      parser.getEvent();
    }
    String anchor = ((NodeEvent) event).getAnchor();
    if (anchor != null) {
      anchors.put(anchor, node);
    }
    return node;
  }

  private Node sequence(Origin origin, int depth) {
    List<Node> items = new ArrayList<>();
    while (!parser.checkEvent(Event.ID.SequenceEnd)) {
      items.add(node(depth + 1));
    }
    return new Node.Sequence(items, origin);
  }

  private Node mapping(Origin origin, int depth) {
    List<Node.Entry> entries = new ArrayList<>();
    while (!parser.checkEvent(Event.ID.MappingEnd)) {
      Node key = node(depth + 1);
      // A key that is a map is most often a template's {{placeholder}}, which is no business of
      // ours outside the block.
      entries.add(
          new Node.Entry(
              key instanceof Node.Scalar name ? name.text() : "{...}",
              key.origin(),
              node(depth + 1)));
    }
    return new Node.Mapping(entries, origin);
  }
}
