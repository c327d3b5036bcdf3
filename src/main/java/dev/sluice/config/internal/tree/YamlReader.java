package dev.sluice.config.internal.tree;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.CollectionEndEvent;
import org.yaml.snakeyaml.events.CollectionStartEvent;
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

  /** As deep as Jackson reads the rest of a service's config. */
  private static final int MAX_SKIPPED_DEPTH = 1000;

  /** Keeps a file of many anchors and many wrong aliases from taking long. */
  private static final int MAX_SUGGESTED_ANCHORS = 50;

  private static final String TOO_DEEP = "is nested more than " + MAX_DEPTH + " deep";

  private final ParserImpl parser;
  private final Function<Mark, Origin> origins;
  private final Map<String, Node> anchors = new HashMap<>();
  private final List<Node> documents = new ArrayList<>();

  /** The line, from 0, at which the last whole document ended. */
  private int readUpTo;

  private YamlReader(String text, Function<Mark, Origin> origins) {
    LoaderOptions options = new LoaderOptions();
    options.setCodePointLimit(Integer.MAX_VALUE);
    parser = new ParserImpl(new StreamReader(Variables.shield(text)), options);
    this.origins = origins;
  }

  /**
   * Reads the documents of a text. If a later one is broken, an unreadable value stands for the
   * rest. Throws {@link Refusal}.
   */
  public static List<Node> documents(String source, String text) {
    try {
      return read(source, text);
    } catch (Refusal refusal) {
      String rest =
          text.contains("${") ? OtherSections.withoutTemplates(text, YamlReader::isMap) : text;
      if (rest.equals(text)) {
        throw refusal;
      }
      List<Node> documents = read(source, rest);
      int line = OtherSections.variableBelowBlock(text);
      if (line > 0) {
        documents.add(
            new Node.Unreadable(
                "is not read: in the \"logging:\" block a variable stands for a value, and never"
                    + " for whole lines",
                new Origin(source, line, 1, "")));
      }
      return documents;
    }
  }

  private static boolean isMap(String section) {
    try {
      List<Node> read = read("", section);
      return read.size() == 1 && read.get(0) instanceof Node.Mapping;
    } catch (Refusal notYaml) {
      return false;
    }
  }

  private static List<Node> read(String source, String text) {
    String[] lines = text.split("\n", -1);
    Function<Mark, Origin> origins =
        mark ->
            new Origin(
                source,
                mark.getLine() + 1,
                mark.getColumn() + 1,
                mark.getLine() < lines.length ? lines[mark.getLine()] : "");
    YamlReader reader = new YamlReader(text, origins);
    try {
      return reader.documents();
    } catch (MarkedYAMLException e) {
      return reader.endWith(syntaxError(e, origins, lines), lines);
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
    while (!parser.checkEvent(Event.ID.StreamEnd)) {
      if (parser.getEvent().is(Event.ID.DocumentStart)) {
        documents.add(node(0));
      }
    }
    return documents;
  }

  /**
   * Dropwizard reads only the first document, so a later one may be broken unless it has the only
   * block.
   */
  private List<Node> endWith(Refusal refusal, String[] lines) {

    boolean blockFollows =
        Arrays.stream(lines)
            .skip(readUpTo)
            .anyMatch(line -> OtherSections.BLOCK_KEY.matcher(line).lookingAt());
    if (documents.stream().noneMatch(Node.Mapping.class::isInstance)
        || (blockFollows && !BlockFinder.isAmong(documents))) {
      throw refusal;
    }
    documents.add(
        new Node.Unreadable(
            "is not read from here on, as it " + refusal.getMessage(), refusal.origin()));
    return documents;
  }

  /** Passes over the value that an event begins. */
  private void skip(Event first, Origin origin) {
    int open = first instanceof CollectionStartEvent ? 1 : 0;
    while (open > 0) {
      Event event = parser.getEvent();
      open +=
          event instanceof CollectionStartEvent ? 1 : event instanceof CollectionEndEvent ? -1 : 0;
      if (open > MAX_SKIPPED_DEPTH) {
        throw new Refusal(origin, TOO_DEEP);
      }
    }
  }

  private Node node(int depth) {
    Event event = parser.getEvent();
    Origin origin = origins.apply(event.getStartMark());
    if (depth > MAX_DEPTH) {
      skip(event, origin);
      return new Node.Unreadable(TOO_DEEP, origin);
    }
    if (event instanceof AliasEvent alias) {
      Node target = anchors.get(alias.getAnchor());
      return target != null
          ? target
          : new Node.Unreadable(
              "no finished anchor has this name"
                  + (anchors.size() > MAX_SUGGESTED_ANCHORS
                      ? ""
                      : Suggestions.among(alias.getAnchor(), anchors.keySet())),
              origin);
    }
    Node node;
    if (event instanceof ScalarEvent scalar) {
      String tag = String.valueOf(scalar.getTag());
      boolean plain =
          tag.startsWith("tag:yaml.org,2002:")
              ? tag.matches(".*:(int|float|bool|null)")
              : scalar.isPlain();
      node =
          new Node.Scalar(
              Variables.unshield(scalar.getValue()),
              plain ? Node.Style.PLAIN : Node.Style.QUOTED,
              origin);
    } else {
      node = event.is(Event.ID.SequenceStart) ? sequence(origin, depth) : mapping(origin, depth);
      Event end = parser.getEvent();
      readUpTo = depth == 0 ? end.getEndMark().getLine() : readUpTo;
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
