package dev.sluice.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.config.LoggingConfig;
import dev.sluice.convert.internal.Converter;
import dev.sluice.convert.internal.block.Printout;
import dev.sluice.convert.internal.source.UnreadableException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/** Any file is refused in words of our own, or becomes a block that passes the check. */
final class ForeignConfigs implements FuzzTarget {
  @Override
  public List<String> seeds() {
    return List.of(
        "<configuration><appender name='a'"
            + " class='ch.qos.logback.core.ConsoleAppender'><target>System.err</target><encoder><pattern>${a%m</pattern></encoder></appender><root><appender-ref"
            + " ref='a'/></root></configuration>",
        "<Configuration><Loggers><Root level='${a${env:B:-${sys:c}}}'/></Loggers></Configuration>",
        "<configuration><appender name='a'"
            + " class='ch.qos.logback.core.ConsoleAppender'><encoder><pattern>%d %-5p %c{1}"
            + " %red(%m)%n</pattern></encoder></appender><logger name='x'"
            + " level='warn'/><root><appender-ref ref='a'/></root></configuration>",
        "<Configuration><Appenders><RollingFile name='a' fileName='a'"
            + " filePattern='a-%d-%i.gz'><PatternLayout pattern='%d{DATE} %c{1.}"
            + " %m%n'/><SizeBasedTriggeringPolicy"
            + " size='1KB'/></RollingFile></Appenders><Loggers><Root><AppenderRef"
            + " ref='a'/></Root></Loggers></Configuration>",
        "appender.a.type=Console\n"
            + "appender.a.name=a\n"
            + "appender.a.layout.type=PatternLayout\n"
            + "appender.a.layout.pattern=%notEmpty{%X{a}}%m\n"
            + "rootLogger=info, a",
        "Configuration:\n"
            + "  Appenders: {Console: {name: a}}\n"
            + "  Loggers: {Root: {level: warn, AppenderRef: {ref: a}}}",
        "log4j.rootLogger=INFO, a\n"
            + "log4j.appender.a=org.apache.log4j.DailyRollingFileAppender\n"
            + "log4j.appender.a.File=a\n"
            + "log4j.appender.a.layout=org.apache.log4j.PatternLayout\n"
            + "log4j.appender.a.layout.ConversionPattern=%d{ABSOLUTE} %5p %m%n",
        "writer=rolling file\n"
            + "writer.file=a_{count}.log\n"
            + "writer.policies=daily: 03:00, size: 1kb\n"
            + "writer.format={date} {{level}|min-size=5} {message}\n"
            + "level@a=warn");
  }

  @Override
  public void run(byte[] input, Path folder) {
    Printout block;
    try {
      block = Converter.convert("config", input, Set.of());
    } catch (UnreadableException refusal) {
      assertThat(refusal.getMessage()).isNotBlank();
      return;
    }
    // A variable may be unset, and a block that check will refuse says so.
    if (!block.yaml().replace("$${", "").contains("${")
        && !block.yaml().contains("check will refuse")) {
      var unused = LoggingConfig.parse(block.yaml());
    }
  }
}
