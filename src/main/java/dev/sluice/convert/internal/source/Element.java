package dev.sluice.convert.internal.source;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A part of a config in any format: an element, an attribute or a property. It remembers whether a
 * reader has taken it, so that whatever none has understood is reported.
 */
public final class Element {
  /** Deeper than any real config, and safe for readers that recurse. */
  public static final int MAX_DEPTH = 64;

  private final String name;
  private final int line;
  private final String text;
  private final List<Element> children;
  private boolean attribute;
  private boolean taken;

  public Element(String name, int line, String text, List<Element> children) {
    this.name = name;
    this.line = line;
    this.text = text;
    this.children = List.copyOf(children);
  }

  /** An attribute of an XML element. */
  public static Element attribute(String name, int line, String text) {
    Element element = new Element(name, line, text, List.of());
    element.attribute = true;
    return element;
  }

  public boolean isAttribute() {
    return attribute;
  }

  public String name() {
    return name;
  }

  public int line() {
    return line;
  }

  /** As it was written, with any spaces round it and its variables not yet replaced. */
  public String text() {
    return text;
  }

  /** Its attributes, and then the elements in it. Looking at them takes none. */
  public List<Element> children() {
    return children;
  }

  /** Whether it has one of these names, in any letter case. */
  public boolean is(String... names) {
    return Arrays.stream(names).anyMatch(name::equalsIgnoreCase);
  }

  /** Says that it is understood. Its children must still be taken one by one. */
  public Element take() {
    taken = true;
    return this;
  }

  /** Says that it is dealt with, and all in it too. */
  public Element takeWhole() {
    children.forEach(Element::takeWhole);
    return take();
  }

  /** Takes the children with one of these names. */
  public List<Element> takeAll(String... names) {
    List<Element> found = children.stream().filter(child -> child.is(names)).toList();
    found.forEach(Element::take);
    return found;
  }

  /** Takes the last child with one of these names, and with it those that it overrides. */
  public @Nullable Element takeLast(String... names) {
    List<Element> found = takeAll(names);
    if (found.isEmpty()) {
      return null;
    }
    found.subList(0, found.size() - 1).forEach(Element::takeWhole);
    return found.get(found.size() - 1);
  }

  /** Takes the outermost parts that nobody has taken, each whole. */
  public List<Element> takeRest() {
    List<Element> rest = new ArrayList<>();
    for (Element child : children) {
      rest.addAll(child.taken ? child.takeRest() : List.of(child.takeWhole()));
    }
    return rest;
  }
}
