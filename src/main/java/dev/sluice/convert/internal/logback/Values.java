package dev.sluice.convert.internal.logback;

import dev.sluice.convert.internal.block.Spellings;
import dev.sluice.convert.internal.block.Variables;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads the values of properties as Logback does. Each is null if it is absent, or if Logback
 * ignores it.
 */
final class Values {
  private static final List<String> LEVELS =
      List.of("ALL", "TRACE", "DEBUG", "INFO", "WARN", "ERROR", "OFF");
  private static final Pattern DURATION =
      Pattern.compile(
          "(?i)(\\d{1,12}(?:\\.\\d{1,9})?)\\s*(|milli(?:second)?|seconde?|minute|hour|day)s?");

  private Values() {}

  static @Nullable String level(Bean bean, String name) {
    String text = bean.text(name);
    return text == null ? null : levelOf(text, bean, false);
  }

  static String levelOf(String text, Bean bean, boolean mayInherit) {
    if (Scope.whileUnset(text).isBlank()) {
      bean.differs("a level whose variable is empty is Sluice's default");
    }
    return Variables.translate(
        text,
        given -> {
          String level = given.strip().toUpperCase(Locale.ROOT);
          if (LEVELS.contains(level) || level.indexOf(Variables.PLACEHOLDER) >= 0) {
            return level;
          } else if (mayInherit && level.matches("INHERITED|NULL")) {
            return "inherit";
          }
          bean.remark("Logback takes a level that it does not know for DEBUG");
          return "DEBUG";
        });
  }

  /** A boolean, or a text with variables. */
  static @Nullable Object flag(Bean bean, String name) {
    String text = matching(bean, name, "(?i)true|false", "true");
    return text == null || Variables.areIn(text) ? text : (Object) Boolean.valueOf(text);
  }

  /** For a switch that decides on the block's shape, and so cannot stay a variable. */
  static boolean isOn(Bean bean, String name) {
    Object flag = flag(bean, name);
    if (flag instanceof String text) {
      bean.differs(name, "the variable in " + name + " is taken as unset");
      return Boolean.parseBoolean(Scope.whileUnset(text));
    }
    return Boolean.TRUE.equals(flag);
  }

  /** An integer, or a text with variables. */
  static @Nullable Object number(Bean bean, String name) {
    String text = matching(bean, name, "[-+]?\\d{1,9}", "1");
    return text == null || Variables.areIn(text) ? text : (Object) Integer.valueOf(text);
  }

  static @Nullable String size(Bean bean, String name) {
    String text = matching(bean, name, "(?i)\\d{1,15}\\s*(|kb|mb|gb)s?", "1");
    if (text != null && Variables.areIn(text)) {
      bean.remark(
          name,
          "give the variable in " + name + " as KiB, MiB or GiB, since Sluice's KB is 1000 bytes");
    }
    return text == null ? null : Spellings.binarySize(text);
  }

  /** Null if it is no duration, or shorter than a millisecond. */
  static @Nullable String duration(String text) {
    Matcher found = DURATION.matcher(Scope.whileUnset(text));
    if (!found.matches()) {
      return null;
    }
    long unit =
        switch (found.group(2).toLowerCase(Locale.ROOT)) {
          case "day" -> 86_400_000;
          case "hour" -> 3_600_000;
          case "minute" -> 60_000;
          case "second", "seconde" -> 1000;
          default -> 1;
        };
    long millis = (long) (Double.parseDouble(found.group(1)) * unit);
    if (millis == 0) {
      return null;
    }
    return millis % 60_000 == 0
        ? millis / 60_000 + "m"
        : millis % 1000 == 0 ? millis / 1000 + "s" : millis + "ms";
  }

  /** Null for UTF-8 too, which Sluice writes anyway. */
  static @Nullable String charset(Bean bean) {
    String name = bean.text("charset");
    if (name == null || Variables.areIn(name)) {
      return name;
    }
    try {
      Charset charset = Charset.forName(name);
      if (charset.equals(StandardCharsets.UTF_16)) {
        bean.differs(
            "charset",
            "Logback wrote a byte-order mark for each event; Sluice writes one for each file");
      }
      return charset.equals(StandardCharsets.UTF_8) ? null : charset.name();
    } catch (IllegalArgumentException unknown) {
      bean.remark("charset", "Logback ignores a charset that it does not know");
      return null;
    }
  }

  /** A property that has the form, with the sample for each variable that has no default. */
  static @Nullable String matching(Bean bean, String name, String form, String sample) {
    String text = bean.text(name);
    if (text == null || Variables.withDefaults(text, unset -> sample).matches(form)) {
      return text;
    } else if (Variables.areIn(text)) {
      bean.differs(name, name + " is left out, as Logback cannot read its default");
    } else {
      bean.remark(name, "Logback cannot read this value of " + name + ", and ignores it");
    }
    return null;
  }
}
