package dev.sluice.convert.internal.logback;

import dev.sluice.convert.internal.source.Element;
import dev.sluice.convert.internal.source.XmlElements;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the files that Spring Boot 3.5 and 4 offer for inclusion amount to. */
final class BootIncludes {
  private static final String FOLDER = "org/springframework/boot/logging/logback/";
  private static final String DATE = "%d{${LOG_DATEFORMAT_PATTERN:-yyyy-MM-dd'T'HH:mm:ss.SSSXXX}}";
  private static final String LEVEL = "${LOG_LEVEL_PATTERN:-%5p}";
  private static final String APPLICATION = "--- %esb{APPLICATION_NAME}%esb{APPLICATION_GROUP}";
  private static final String CORRELATION = "${LOG_CORRELATION_PATTERN:-}";
  private static final String MESSAGE = " %m%n${LOG_EXCEPTION_CONVERSION_WORD:-%wEx}";
  private static final String CONSOLE_PATTERN =
      "%clr("
          + DATE
          + "){faint} %clr("
          + LEVEL
          + ") %clr(${PID:-}){magenta} %clr("
          + APPLICATION
          + "[%15.15t] "
          + CORRELATION
          + "){faint}%clr(%-40.40logger{39}){cyan} %clr(:){faint}"
          + MESSAGE;
  private static final String FILE_PATTERN =
      DATE
          + " "
          + LEVEL
          + " ${PID:-} "
          + APPLICATION
          + "[%t] "
          + CORRELATION
          + "%-40.40logger{39} :"
          + MESSAGE;
  private static final String QUIET_LOGGERS =
      """
      org.apache.catalina.startup.DigesterFactory ERROR
      org.apache.catalina.util.LifecycleBase ERROR
      org.apache.coyote.http11.Http11NioProtocol WARN
      org.apache.sshd.common.util.SecurityUtils WARN
      org.apache.tomcat.util.net.NioSelectorPool WARN
      org.eclipse.jetty.util.component.AbstractLifeCycle ERROR
      org.hibernate.validator.internal.util.Version WARN
      org.springframework.boot.actuate.endpoint.jmx WARN
      """;

  private BootIncludes() {}

  /** Its content, all on the given line; null for any other resource. */
  static @Nullable Element find(String resource, int line) {
    String xml =
        switch (resource.startsWith(FOLDER) ? resource.substring(FOLDER.length()) : "") {
          case "defaults.xml" -> defaults();
          case "console-appender.xml" -> console(false);
          case "file-appender.xml" -> file(false);
          case "structured-console-appender.xml" -> console(true);
          case "structured-file-appender.xml" -> file(true);
          case "base.xml" ->
              defaults()
                  + variable(
                      "LOG_FILE", "${LOG_PATH:-${LOG_TEMP:-${java.io.tmpdir:-/tmp}}}/spring.log")
                  + console(false)
                  + file(false)
                  + "<root level='INFO'><appender-ref ref='CONSOLE'/><appender-ref"
                  + " ref='FILE'/></root>";
          default -> null;
        };
    return xml == null ? null : onLine(XmlElements.read("<included>" + xml + "</included>"), line);
  }

  private static String defaults() {
    StringBuilder xml = new StringBuilder();
    WordRules.BOOT_WORDS.forEach(
        (type, word) ->
            xml.append("<conversionRule conversionWord='" + word + "' class='" + type + "'/>"));
    xml.append(variable("CONSOLE_LOG_PATTERN", CONSOLE_PATTERN))
        .append(variable("FILE_LOG_PATTERN", FILE_PATTERN));
    for (String name : List.of("CONSOLE", "FILE")) {
      xml.append(variable(name + "_LOG_CHARSET", "UTF-8"))
          .append(variable(name + "_LOG_THRESHOLD", "TRACE"))
          .append(variable(name + "_LOG_STRUCTURED_FORMAT", ""));
    }
    return xml + QUIET_LOGGERS.replaceAll("(\\S+) (\\w+)", "<logger name='$1' level='$2'/>");
  }

  private static String console(boolean structured) {
    return appender("CONSOLE", "ConsoleAppender", structured, "");
  }

  private static String file(boolean structured) {
    return rolling("file-name-pattern", "${LOG_FILE}.%d{yyyy-MM-dd}.%i.gz")
        + rolling("max-file-size", "10MB")
        + rolling("max-history", "7")
        + rolling("total-size-cap", "0")
        + appender(
            "FILE",
            "rolling.RollingFileAppender",
            structured,
            """
            <file>${LOG_FILE}</file>
            <rollingPolicy class='ch.qos.logback.core.rolling.SizeAndTimeBasedRollingPolicy'>
              <fileNamePattern>${boot.file-name-pattern}</fileNamePattern>
              <maxFileSize>${boot.max-file-size}</maxFileSize>
              <maxHistory>${boot.max-history}</maxHistory>
              <totalSizeCap>${boot.total-size-cap}</totalSizeCap>
            </rollingPolicy>
            """);
  }

  private static String appender(String name, String type, boolean structured, String more) {
    String encoder =
        structured
            ? "<encoder class='"
                + JsonLayouts.BOOT_ENCODER
                + "'><format>${@_LOG_STRUCTURED_FORMAT}</format>"
            : "<encoder><pattern>${@_LOG_PATTERN}</pattern>";
    return ("<appender name='@' class='ch.qos.logback.core."
            + type
            + "'><filter"
            + " class='ch.qos.logback.classic.filter.ThresholdFilter'><level>${@_LOG_THRESHOLD}</level></filter>"
            + encoder
            + "<charset>${@_LOG_CHARSET}</charset></encoder>"
            + more
            + "</appender>")
        .replace("@", name);
  }

  /** Boot makes system properties of these only for Logback, so they are asked of Spring. */
  private static String rolling(String key, String otherwise) {
    return "<springProperty name='boot."
        + key
        + "' source='logging.logback.rollingpolicy."
        + key
        + "' defaultValue='"
        + otherwise
        + "'/>";
  }

  private static String variable(String name, String otherwise) {
    return "<property name='" + name + "' value=\"${" + name + ":-" + otherwise + "}\"/>";
  }

  private static Element onLine(Element element, int line) {
    return element.isAttribute()
        ? Element.attribute(element.name(), line, element.text())
        : new Element(
            element.name(),
            line,
            element.text(),
            element.children().stream().map(child -> onLine(child, line)).toList());
  }
}
