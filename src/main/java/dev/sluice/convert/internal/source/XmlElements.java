package dev.sluice.convert.internal.source;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import javax.xml.stream.Location;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Reads XML. It passes over a DTD, so it opens nothing and expands no entity of the file's own. */
public final class XmlElements {
  private final XMLStreamReader reader;
  private final List<String> lines;

  /** The blank lines before the declaration, which the parser would refuse. */
  private final int skippedLines;

  private XmlElements(String text, int skippedLines) throws XMLStreamException {
    lines = text.lines().toList();
    this.skippedLines = skippedLines;
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
    factory.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
    reader = factory.createXMLStreamReader(new StringReader(text.stripLeading()));
  }

  /** Returns the root element. Throws {@link UnreadableException}. */
  public static Element read(String text) {
    int skipped = (int) (text.lines().count() - text.stripLeading().lines().count());
    try {
      return new XmlElements(text, skipped).root();
    } catch (XMLStreamException e) {
      Location at = e.getLocation();
      throw new UnreadableException(
          at == null ? 0 : at.getLineNumber() + skipped,
          "is not well-formed XML: "
              + String.valueOf(e.getMessage()).replaceFirst("(?s).*?Message: ", ""));
    }
  }

  private Element root() throws XMLStreamException {
    while (reader.next() != XMLStreamConstants.START_ELEMENT) {
      // Comments and a DTD may come first.
    }
    int first = line();
    while (first > 1 && !lines.get(first - 1).contains("<")) {
      first--;
    }
    Element root = element(first, 0);
    while (reader.hasNext()) {
      reader.next();
    }
    return root;
  }

  private Element element(int firstLine, int depth) throws XMLStreamException {
    if (depth == Element.MAX_DEPTH) {
      throw new UnreadableException(
          firstLine, "elements nest more than " + Element.MAX_DEPTH + " deep");
    }
    String name = reader.getLocalName();
    List<Element> children = attributes(firstLine);
    StringBuilder text = new StringBuilder();
    // The parser tells where an event ends, which is where the next begins.
    for (int start = line(); reader.next() != XMLStreamConstants.END_ELEMENT; start = line()) {
      if (reader.isStartElement()) {
        children.add(element(start, depth + 1));
      } else if (reader.getEventType() == XMLStreamConstants.ENTITY_REFERENCE) {
        throw new UnreadableException(
            line(),
            "the entity &" + reader.getLocalName() + "; is not read; write its text in its place");
      } else if (reader.isCharacters()) {
        text.append(reader.getText());
      }
    }
    return new Element(
        name, firstLine, SourceText.requireText(text.toString(), firstLine), children);
  }

  private List<Element> attributes(int firstLine) {
    List<Element> attributes = new ArrayList<>();
    int line = firstLine;
    for (int i = 0; i < reader.getAttributeCount(); i++) {
      String prefix = reader.getAttributePrefix(i);
      String name =
          (prefix == null || prefix.isEmpty() ? "" : prefix + ":")
              + reader.getAttributeLocalName(i);
      Pattern written = Pattern.compile("(?<![\\w:])" + Pattern.quote(name) + "\\s*(=|$)");
      while (line < line() && !written.matcher(lines.get(line - 1)).find()) {
        line++;
      }
      if (!name.matches("xmlns(:.*)?|(xsi|xml):.*")) {
        attributes.add(
            Element.attribute(
                name, line, SourceText.requireText(reader.getAttributeValue(i), line)));
      }
    }
    return attributes;
  }

  private int line() {
    return Math.min(lines.size(), reader.getLocation().getLineNumber() + skippedLines);
  }
}
