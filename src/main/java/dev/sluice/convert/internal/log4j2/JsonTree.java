package dev.sluice.convert.internal.log4j2;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.dataformat.yaml.YAMLFactory;
import com.fasterxml.jackson.dataformat.yaml.YAMLParser;
import dev.sluice.convert.internal.block.Options;
import dev.sluice.convert.internal.source.Element;
import dev.sluice.convert.internal.source.SourceText;
import dev.sluice.convert.internal.source.UnreadableException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.yaml.snakeyaml.error.MarkedYAMLException;

/**
 * Makes the tree of plugins from JSON or YAML, with the parsers that Log4j uses. They expand no
 * alias, so the tree is no larger than the text.
 */
final class JsonTree {
  private final JsonParser parser;
  private final Options notes;

  private JsonTree(JsonParser parser, Options notes) {
    this.parser = parser;
    this.notes = notes;
  }

  /** Throws {@link UnreadableException}. */
  static Element read(String text, Options notes) {
    boolean isJson = text.matches("(?s)\\s*+[{/].*");
    JsonFactory factory =
        isJson
            ? JsonFactory.builder().enable(JsonReadFeature.ALLOW_JAVA_COMMENTS).build()
            : new YAMLFactory();
    String fault = isJson ? "is not valid JSON: " : "is not valid YAML: ";
    try (JsonParser parser = factory.createParser(text)) {
      return new JsonTree(parser, notes).configuration();
    } catch (JsonProcessingException e) {
      if (e.getCause() instanceof MarkedYAMLException yaml && yaml.getProblemMark() != null) {
        throw new UnreadableException(
            yaml.getProblemMark().getLine() + 1, fault + yaml.getProblem());
      }
      JsonLocation at = e.getLocation();
      throw new UnreadableException(
          at == null ? 0 : Math.max(0, at.getLineNr()),
          fault + String.valueOf(e.getOriginalMessage()).replaceFirst("(?s)(\\n| \\(start).*", ""));
    } catch (IOException e) {
      throw new UnreadableException(0, fault + e.getMessage());
    }
  }

  private Element configuration() throws IOException {
    List<Element> top =
        parser.nextToken() == JsonToken.START_OBJECT ? entries(0) : List.<Element>of();
    // Log4j does not look at the name, and many files have it misspelt.
    if (top.size() != 1
        || top.get(0).isAttribute()
        || !(top.get(0).is("configuration")
            || top.get(0).children().stream().anyMatch(child -> child.is("Appenders")))) {
      throw new UnreadableException(
          0, "is no config of Log4j 2, which has the one key \"Configuration\" at its top");
    }
    return top.get(0);
  }

  private List<Element> entries(int depth) throws IOException {
    if (depth == Element.MAX_DEPTH) {
      throw new UnreadableException(line(), "is nested more than " + depth + " deep");
    }
    Map<String, List<Element>> byKey = new LinkedHashMap<>();
    while (parser.nextToken() == JsonToken.FIELD_NAME) {
      int line = line();
      String key = SourceText.requireText(parser.currentName(), line);
      List<Element> values =
          parser.nextToken() == JsonToken.START_ARRAY ? items(key, depth) : value(key, line, depth);
      List<Element> earlier = byKey.put(key, values);
      if (earlier != null) {
        earlier.forEach(each -> notes.remark(each, key + " is repeated, and only the last counts"));
      }
    }
    return byKey.values().stream().flatMap(List::stream).toList();
  }

  private List<Element> items(String key, int depth) throws IOException {
    List<Element> items = new ArrayList<>();
    for (JsonToken token = parser.nextToken();
        token != null && token != JsonToken.END_ARRAY;
        token = parser.nextToken()) {
      int line = line();
      if (token == JsonToken.START_OBJECT) {
        items.add(typed(key, line, entries(depth + 1)));
      } else {
        parser.skipChildren();
        notes.differs(Element.attribute(key, line, ""), "an item of " + key + " is not a map");
      }
    }
    return items;
  }

  /** In a list, an item's {@code type} names its plugin. */
  private static Element typed(String key, int line, List<Element> children) {
    Predicate<Element> isType = child -> child.is("type") && child.isAttribute();
    return new Element(
        children.stream().filter(isType).map(Element::text).findFirst().orElse(key),
        line,
        "",
        children.stream().filter(isType.negate()).toList());
  }

  private List<Element> value(String key, int line, int depth) throws IOException {
    if (parser.currentToken() == JsonToken.START_OBJECT) {
      return List.of(new Element(key, line, "", entries(depth + 1)));
    }
    Element value =
        Element.attribute(
            key, line, SourceText.requireText(String.valueOf(parser.getText()), line));
    if (parser instanceof YAMLParser yaml && yaml.isCurrentAlias()) {
      notes.remark(value, "Log4j expands no alias, so its name is the value");
    } else if (parser.currentToken() == JsonToken.VALUE_NULL && !value.is("value")) {
      notes.remark(value, key + " has no value, so Log4j ignores it");
      return List.of();
    }
    return List.of(value);
  }

  private int line() {
    return parser.currentTokenLocation().getLineNr();
  }
}
