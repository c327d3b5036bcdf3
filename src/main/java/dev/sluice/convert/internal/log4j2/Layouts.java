package dev.sluice.convert.internal.log4j2;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.convert.internal.block.Options;
import java.util.List;
import java.util.function.UnaryOperator;

/** Reads an appender's layout. */
final class Layouts {
  private static final String DEFAULT_PATTERN = "%m%n";

  private Layouts() {}

  static boolean isGiven(Plugin appender) {
    return !appender.ending("Layout").isEmpty();
  }

  static void read(Plugin appender, Location location) {
    Options options = appender.notes();
    Plugin layout = Plugin.firstOf(appender.ending("Layout"));
    if (layout == null) {
      options.put("logFormat", "%m%n%stackTrace{log4j}");
      return;
    }
    charset(layout, options);
    if (layout.kind().equals("patternlayout")) {
      options.put("logFormat", pattern(layout, location));
    } else if (layout.kind().equals("messagelayout")) {
      options.put("logFormat", "%m%nopex");
    } else {
      Options structured = StructuredLayouts.of(layout);
      options.put("layout", structured);
      if (structured == null) {
        options.differs(
            layout.element(), layout.type() + " is not carried over; this is the default pattern");
      }
    }
  }

  private static void charset(Plugin layout, Options appender) {
    String charset = layout.text("charset", "UTF-8").trim();
    if (charset.matches("(?i)utf-?8|")) {
      return;
    } else if (!"file".equals(appender.get("type"))) {
      layout.at("charset").differs("this appender now writes UTF-8");
      return;
    } else if (charset.matches("(?i)utf-?16")) {
      layout.at("charset").differs("a file now has one byte-order mark, not one for each event");
    }
    appender.put("charset", charset);
  }

  private static String pattern(Plugin layout, Location location) {
    for (String part : List.of("header", "footer")) {
      if (!layout.fixed(part, "").isEmpty()) {
        layout.at(part).differs("the " + part + " is not carried over");
      }
    }
    Plugin selector = Plugin.firstOf(layout.ending("PatternSelector"));
    Plugin source = selector == null ? layout : selector;
    String attribute = selector == null ? "pattern" : "defaultPattern";
    boolean needsTerminal = source.flag("noConsoleNoAnsi", false);
    String pattern = requireNonNullElse(source.deferred(attribute), DEFAULT_PATTERN);
    if (needsTerminal && pattern.matches("(?s).*%[-.\\d]*(highlight|style).*")) {
      source.at("noConsoleNoAnsi").differs("colours cannot depend on a terminal, and are left out");
    }
    Patterns.Mode mode =
        new Patterns.Mode(
            location,
            !source.flag("disableAnsi", false) && !needsTerminal,
            source.flag("alwaysWriteExceptions", true));
    String written = Patterns.translate(pattern, source.at(attribute), mode, replacement(layout));
    if (selector != null) {
      layout.ignore("pattern", "disableAnsi", "noConsoleNoAnsi", "alwaysWriteExceptions");
      layout
          .notes()
          .differs(
              selector.element(), "an appender has one pattern, so all events get the default one");
    }
    return written;
  }

  private static UnaryOperator<List<Piece>> replacement(Plugin layout) {
    Plugin replace = layout.first("replace");
    if (replace == null) {
      return UnaryOperator.identity();
    }
    String regex = replace.fixed("regex", "");
    String replacement = replace.fixed("replacement", "");
    return whole ->
        regex.isEmpty() ? whole : WrappingWords.replace(whole, regex, replacement, replace);
  }
}
