package dev.sluice.convert.internal.logback;

import dev.sluice.config.LoggingConfig;
import dev.sluice.convert.ConvertFixture;
import dev.sluice.convert.internal.block.Remark;
import java.util.List;

/** Has the parts of a logback.xml, in which ~ is short for Logback's package. */
abstract class LogbackFixture extends ConvertFixture {
  static final String ROOT = "<root level='info'><appender-ref ref='out'/></root>";

  /** The content begins on line 1. */
  static String xml(String content) {
    return "<configuration>" + content.replace("~", "ch.qos.logback.") + "</configuration>";
  }

  static String encoder(String pattern) {
    return "<encoder><pattern>" + pattern + "</pattern></encoder>";
  }

  static String console(String pattern) {
    return "<appender name='out' class='~core.ConsoleAppender'>" + encoder(pattern) + "</appender>";
  }

  /** It writes NAME.log. */
  static String fileAppender(String name, String pattern, String more) {
    return "<appender name='%s' class='~core.FileAppender'><file>DIR/%s.log</file>%s%s</appender>"
        .formatted(name, name, encoder(pattern), more);
  }

  /** The block on one line, without its comments. It must pass the check. */
  String flat(String content, String... profiles) {
    String yaml = convert(xml(content), profiles).yaml();
    var unused = LoggingConfig.parse(yaml);
    return yaml.replace(dir.toString(), "DIR")
        .replaceAll("(?m)^ *#.*\n", "")
        .replaceAll("\\s+", " ")
        .strip();
  }

  List<String> remarks(String content, String... profiles) {
    return convert(xml(content), profiles).remarks().stream().map(Remark::shown).toList();
  }
}
