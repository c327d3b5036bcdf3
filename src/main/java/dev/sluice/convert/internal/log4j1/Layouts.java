package dev.sluice.convert.internal.log4j1;

import dev.sluice.convert.internal.block.Options;
import dev.sluice.convert.internal.block.PatternText;
import dev.sluice.convert.internal.block.Variables;
import dev.sluice.convert.internal.source.Element;
import java.util.List;
import java.util.Map;

/** Reads an appender's layout. */
final class Layouts {
  private static final String TRACE = "%stackTrace{jdk}";
  private static final Map<String, String> NEAREST =
      Map.of(
          "HTMLLayout", "html",
          "xml.XMLLayout", "xml",
          "net.logstash.log4j.JSONEventLayout", "logstash",
          "net.logstash.log4j.JSONEventLayoutV0", "logstash",
          "net.logstash.log4j.JSONEventLayoutV1", "logstash",
          "co.elastic.logging.log4j.EcsLayout", "ecs");

  private Layouts() {}

  /** Returns whether there is one, without which such an appender writes nothing. */
  static boolean readRequired(Component appender) {
    Component layout = appender.part("layout");
    if (layout == null) {
      appender
          .place()
          .remark(appender.source(), "an appender without a layout wrote nothing, and is left out");
      return false;
    }
    readLayout(layout, true);
    return true;
  }

  /** For an appender that sends the message alone if it has no layout. */
  static void read(Component appender, boolean addsTrace) {
    Component layout = appender.part("layout");
    if (layout == null) {
      appender.place().put("logFormat", addsTrace ? "%m%n" + TRACE : "%m%nopex");
    } else {
      readLayout(layout, addsTrace);
    }
  }

  private static void readLayout(Component layout, boolean addsTrace) {
    String kind = layout.kind();
    String trace = addsTrace ? TRACE : "%nopex";
    Options options = layout.place();
    switch (kind) {
      case "PatternLayout", "EnhancedPatternLayout" ->
          options.put("logFormat", pattern(layout, kind.startsWith("Enhanced"), trace));
      case "SimpleLayout" -> options.put("logFormat", "%p - %m%n" + trace);
      case "TTCCLayout" -> options.put("logFormat", ttcc(layout) + trace);
      default -> {
        String nearest = NEAREST.get(kind);
        if (nearest != null) {
          layout.differs(
              "Sluice's "
                  + nearest
                  + " layout stands in for "
                  + kind
                  + ", and has a form of its own");
          options.put("layout", nearest);
        } else {
          layout.differs("Sluice has no layout like " + kind + "; a pattern stands in for it");
          options.put("logFormat", pattern(layout, true, trace));
        }
        layout.differsInRest();
      }
    }
    layout.ignoreRest();
  }

  private static String pattern(Component layout, boolean enhanced, String trace) {
    Element source = layout.option("conversionPattern");
    if (source == null) {
      return "%m%n" + trace;
    }
    ConversionPattern pattern = new ConversionPattern(enhanced, source, layout.place());
    String translated =
        variablesCanStay(source, layout.values(), enhanced)
            ? Variables.translate(
                withVariables(source, layout.values(), layout.place()), pattern::translate)
            : pattern.translate(layout.values().fixed(source, layout.place()));
    return pattern.showsException() ? translated : translated + trace;
  }

  /** They can where they stand for plain text, and not for words or a part of one. */
  private static boolean variablesCanStay(Element source, Values values, boolean enhanced) {
    Options unheard = new Options();
    ConversionPattern trial = new ConversionPattern(enhanced, source, unheard);
    String kept = Variables.translate(withVariables(source, values, unheard), trial::translate);
    String fixed = trial.translate(values.fixed(source, unheard));
    return !fixed.isEmpty()
        && Variables.atDefaults(kept).replace("{}", "").equals(fixed.replace("{}", ""));
  }

  private static String withVariables(Element source, Values values, Options place) {
    return values.kept(source, place, value -> value.matches("[^%()\\\\]*"), "");
  }

  /** Set up from properties, it has no time unless it is given a format. */
  private static String ttcc(Component layout) {
    PatternText text = new PatternText();
    String format = layout.fixed("dateFormat", "NULL");
    String zone = layout.fixed("timeZone", "");
    if (format.equalsIgnoreCase("RELATIVE")) {
      text.word("", "r", List.of()).literal(" ");
    } else if (!format.equalsIgnoreCase("NULL")) {
      new PatternWords(text, false, layout.source(), layout.place()).date("", format, zone);
      text.literal(" ");
    }
    layout.skip("contextPrinting");
    return text
        + (layout.flag("threadPrinting", true) ? "[%t] " : "")
        + "%p "
        + (layout.flag("categoryPrefixing", true) ? "%c " : "")
        + "- %m%n";
  }
}
