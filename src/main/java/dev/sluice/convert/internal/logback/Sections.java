package dev.sluice.convert.internal.logback;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.convert.internal.block.Options;
import dev.sluice.convert.internal.block.Profiles;
import dev.sluice.convert.internal.source.Element;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Walks an element's content in order. It sets the properties, and enters only the sections that
 * apply.
 */
final class Sections {
  private final Reading reading;
  private final Options notes;
  private final Consumer<Element> visitor;

  private Sections(Reading reading, Options notes, Consumer<Element> visitor) {
    this.reading = reading;
    this.notes = notes;
    this.visitor = visitor;
  }

  static void visit(Element parent, Reading reading, Options notes, Consumer<Element> visitor) {
    parent.children().stream().filter(Element::isAttribute).forEach(visitor);
    new Sections(reading, notes, visitor).enter(parent);
  }

  private void enter(Element section) {
    Element condition = null;
    for (Element child : section.children()) {
      if (child.isAttribute()) {
        continue;
      }
      switch (child.name().toLowerCase(Locale.ROOT)) {
        case "property", "variable", "substitutionproperty" -> property(child);
        case "param" -> param(child);
        case "springprofile" -> profile(child);
        case "condition" -> condition = child;
        case "if" -> {
          String branch = new IfCondition(reading, notes, child).holds(condition) ? "then" : "else";
          child.children().stream().filter(each -> each.is(branch)).forEach(this::enter);
          condition = null;
        }
        default -> visitor.accept(child);
      }
    }
  }

  private void property(Element property) {
    String name = reading.attribute(property, "name", notes);
    Element value = attribute(property, "value");
    if (attribute(property, "file") != null || attribute(property, "resource") != null) {
      notes.differs(
          property, "the properties file is not opened, so what it sets is left to variables");
    } else if (name != null && value != null) {
      reading
          .scope()
          .set(
              name,
              reading.scope().resolve(value, notes),
              reading.attribute(property, "scope", notes),
              property,
              notes);
    } else if (property.children().stream().allMatch(Element::isAttribute)) {
      notes.remark(property, "Logback ignores a property without a name or a value");
    } else {
      visitor.accept(property);
    }
  }

  private void param(Element param) {
    Element name = attribute(param, "name");
    Element value = attribute(param, "value");
    visitor.accept(
        name == null || value == null
            ? param
            : new Element(name.text(), param.line(), value.text(), List.of()));
  }

  private void profile(Element section) {
    String names =
        Scope.whileUnset(requireNonNullElse(reading.attribute(section, "name", notes), ""));
    if (new Profiles(reading.profiles()).admit(section, names, notes)) {
      enter(section);
    }
  }

  private static @Nullable Element attribute(Element element, String name) {
    return element.children().stream()
        .filter(
            child -> child.isAttribute() && child.name().equals(name) && !child.text().isBlank())
        .findFirst()
        .orElse(null);
  }
}
