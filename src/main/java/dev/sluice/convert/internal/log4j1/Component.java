package dev.sluice.convert.internal.log4j1;

import dev.sluice.convert.internal.block.Options;
import dev.sluice.convert.internal.block.Variables;
import dev.sluice.convert.internal.source.Element;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An appender, a layout, a filter or a policy: a key that names a class, and its options below that
 * key.
 *
 * @param place the appender's options, which also get the remarks
 */
record Component(Element source, Keys keys, Values values, Options place) {
  /** The class, without {@code org.apache.log4j.} before it. */
  String kind() {
    String name = values.fixed(source, place).strip();
    // Log4j finds no class of its own by the bare name.
    return name.contains(".")
        ? name.replaceFirst("^org\\.apache\\.log4j\\.", "")
        : "the class " + name;
  }

  /** As for any Java bean, the first letter of an option may be a capital. */
  @Nullable Element option(String name) {
    Element small = keys.take(source.name() + "." + name);
    Element capital =
        keys.take(source.name() + "." + Character.toUpperCase(name.charAt(0)) + name.substring(1));
    return small == null || (capital != null && capital.line() > small.line()) ? capital : small;
  }

  @Nullable Component part(String name) {
    Element part = option(name);
    return part == null ? null : new Component(part, keys, values, place);
  }

  /** Takes options for what Sluice does anyway. */
  void skip(String... names) {
    for (String name : names) {
      option(name);
    }
  }

  /** With its variables kept. */
  @Nullable String text(String name) {
    Element option = option(name);
    return option == null ? null : text(option);
  }

  String text(Element option) {
    return Variables.translate(
        values.kept(option, place, value -> true, null).strip(), String::strip);
  }

  /** With its variables filled in. */
  String fixed(String name, String otherwise) {
    Element option = option(name);
    return option == null ? otherwise : fixed(option);
  }

  String fixed(Element option) {
    return values.fixed(option, place).strip();
  }

  boolean flag(String name, boolean otherwise) {
    return fixed(name, "").equalsIgnoreCase(String.valueOf(!otherwise)) != otherwise;
  }

  /** A whole number, or a variable for one. */
  String number(String name, String otherwise) {
    Element option = option(name);
    String text = option == null ? otherwise : text(option);
    if (option == null || Variables.withDefaults(text, unset -> "1").matches("-?\\d{1,18}")) {
      return text;
    }
    place.remark(option, option.name() + " is no number, so Log4j kept its default");
    return otherwise;
  }

  @Nullable String level(String name) {
    Element option = option(name);
    return option == null
        ? null
        : Levels.of(values.kept(option, place, value -> true, "DEBUG"), "DEBUG", option, place);
  }

  /** Says something of the component as a whole. */
  void differs(String text) {
    place.differs(source, text);
  }

  /** For a class whose every option has been read. */
  void ignoreRest() {
    for (Element rest : takeRest()) {
      place.remark(rest, rest.name() + " is left out; Log4j ignores it too");
    }
  }

  void differsInRest() {
    takeRest().forEach(rest -> place.differs(rest, rest.name() + " is not carried over"));
  }

  List<Element> takeRest() {
    return keys.takeAll(source.name() + ".");
  }
}
