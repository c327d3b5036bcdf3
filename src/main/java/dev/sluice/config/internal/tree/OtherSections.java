package dev.sluice.config.internal.tree;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * Dropwizard substitutes variables before it parses, so a service's other top-level sections may
 * become YAML only then. This takes such sections out, and leaves every other line where it was.
 */
final class OtherSections {
  /** The line that begins the block. */
  static final Pattern BLOCK_KEY = Pattern.compile("(?m)^[ {]*+[\"']?logging[\"']? *+:");

  private static final Pattern WHOLE_LINE = Pattern.compile("(?m)^ *+\\$\\{[^\n]*} *+$");

  private OtherSections() {}

  /** Returns the text without what only substitution could make a map of. */
  static String withoutTemplates(String text, Predicate<String> isMap) {
    StringBuilder kept = new StringBuilder();
    for (String section : split(text)) {
      if (!section.contains("${")
          || BLOCK_KEY.matcher(section).lookingAt()
          || isMap.test(section)) {
        kept.append(section);
      } else {
        // As much as possible stays, since the block may use an anchor of this section.
        String rest = WHOLE_LINE.matcher(section).replaceAll("");
        kept.append(isMap.test(rest) ? rest : section.replaceAll("[^\n]+", ""));
      }
    }
    return kept.toString();
  }

  /**
   * The line, from 1, of a variable that follows the block and so may continue it; 0 if there is
   * none.
   */
  static int variableBelowBlock(String text) {
    int line = 1;
    boolean belowBlock = false;
    for (String section : split(text)) {
      if (belowBlock && section.stripLeading().startsWith("${")) {
        return line;
      }
      belowBlock = BLOCK_KEY.matcher(section).lookingAt();
      line += (int) section.lines().count();
    }
    return 0;
  }

  private static List<String> split(String text) {
    int top =
        text.lines()
            .filter(OtherSections::hasContent)
            .mapToInt(OtherSections::indent)
            .min()
            .orElse(0);
    List<String> sections = new ArrayList<>();
    StringBuilder section = new StringBuilder();
    int openBraces = 0;
    for (String line : text.split("(?<=\n)", -1)) {
      boolean begins = hasContent(line) && indent(line) == top && !line.startsWith("- ", top);
      if (begins && (openBraces == 0 || BLOCK_KEY.matcher(line).lookingAt())) {
        sections.add(section.toString());
        section.setLength(0);
        openBraces = 0;
      }
      section.append(line);
      openBraces = hasContent(line) ? openAfter(line, openBraces) : openBraces;
    }
    sections.add(section.toString());
    return sections;
  }

  /** How many braces of a variable are open at the end of a line. */
  private static int openAfter(String line, int before) {
    int open = before;
    for (int i = 0; i < line.length(); i++) {
      if (line.charAt(i) == '{' && (open > 0 || line.startsWith("$", i - 1))) {
        open++;
      } else if (line.charAt(i) == '}' && open > 0) {
        open--;
      }
    }
    return open;
  }

  private static boolean hasContent(String line) {
    return !line.isBlank() && !line.startsWith("#", indent(line));
  }

  private static int indent(String line) {
    return line.length() - line.stripLeading().length();
  }
}
