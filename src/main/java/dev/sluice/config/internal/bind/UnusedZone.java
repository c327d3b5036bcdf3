package dev.sluice.config.internal.bind;

import dev.sluice.config.internal.tree.Node;
import dev.sluice.config.internal.tree.Problems;
import java.util.regex.Pattern;

/** Points out a {@code timeZone} that the dates of the appender's own pattern do not follow. */
final class UnusedZone {
  private static final Pattern DATE_WITHOUT_ZONE =
      Pattern.compile("%[-.\\d]*+(d|date)\\b(?!\\{\\s*+('[^']*'|\"[^\"]*\"|[^},]*+)\\s*+,)");

  private UnusedZone() {}

  /** Dropwizard's sample configs spell out the default, UTC, whatever their pattern is. */
  static void check(Subject appender, Problems problems) {
    Node.Entry zone = appender.mapping().option("timeZone");
    Node.Entry layout = appender.mapping().option("layout");
    Node.Entry format =
        layout == null
            ? appender.mapping().option("logFormat")
            : layout.value() instanceof Node.Mapping options ? options.option("pattern") : null;
    if (zone != null
        && zone.value() instanceof Node.Scalar name
        && !name.text().strip().matches("(?i)utc|system")
        && format != null
        && format.value() instanceof Node.Scalar pattern
        && DATE_WITHOUT_ZONE.matcher(pattern.text()).find()
        && !pattern.text().contains("%dwTimeZone")) {
      problems.warn(
          name.origin(),
          appender.pathOf(zone.key()),
          "does not apply to the pattern's %d, which has the JVM's zone; write"
              + " %d{ISO8601,%dwTimeZone}");
    }
  }
}
