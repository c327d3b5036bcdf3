package dev.sluice.convert.internal.logback;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.config.LoggingConfig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slf4j.MDC;

class LogbackReaderTest extends LogbackFixture {
  private static String appender(String type, String content) {
    return "<appender name='out' class='" + type + "'>" + content + "</appender>" + ROOT;
  }

  @Test
  void aUsualConfigGivesAShortBlock() {
    String config =
        xml("<contextListener class='~classic.jul.LevelChangePropagator'/><shutdownHook/>"
                + console("%d{ISO8601} ${HOSTNAME} %-5level %msg%n")
                + """
                <appender name='queue' class='~classic.AsyncAppender'><queueSize>512</queueSize><appender-ref ref='out'/></appender>
                <logger name='org.hibernate' level='${sql.level:-warn}'/>
                <root level='${LOG_LEVEL:-info}'><appender-ref ref='queue'/></root>
                """)
            .replace("<configuration>", "<configuration scan='true' scanPeriod='30 seconds'>");

    assertThat(sameBlock(config))
        .isEqualTo(
            """
            logging:
              level: ${sys:LOG_LEVEL:-${LOG_LEVEL:-INFO}}
              watch: 30s
              appenders:
                - {type: console, logFormat: "%d %host %-5level %msg%n%stackTrace{logback}"}
              loggers:
                org.hibernate: ${sys:sql.level:-WARN}
            """);
  }

  @Test
  void withoutARootTheLevelIsDebugAndNothingIsWritten() {
    assertThat(flat("")).isEqualTo("logging: level: DEBUG appenders: []");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ${a.b:-%m%n} | ${sys:a.b:-%m%n%stackTrace{logback}} |
          %m${a.b:-%xEx{3}} | %m{}${sys:a.b:-%stackTrace{logback, 3}} |
          %d{'HH:mm:ss,SSS', UTC}%nopex | %d{'HH:mm:ss,SSS', UTC}%nopex |
          %d{HH:mm:ss,SSS}%nopex | %d{HH:mm:ss, GMT}%nopex | Quote a format that has a comma
          $${a.b:-x}%nopex | ${sys::-$}${sys:a.b:-x}%nopex | after a dollar sign
          %d{bad}%nopex | %d%nopex |
          %p{${a.b:-x}} ${c.d:-y}%nopex | %p y%nopex | variables are taken as unset
          %coloredLevel %crlf(%m){}%n | %level %(%m){}%n%stackTrace{logback} | a.ColoredLevel, which is not run
          %ex{full, quiet} | %stackTrace{logback} | its evaluator is not run
          """)
  void patterns(String given, String expected, String difference) {
    String config =
        "<conversionRule conversionWord='coloredLevel'"
            + " converterClass='a.ColoredLevel'/><conversionRule conversionWord='crlf'"
            + " class='a.Crlf'/><evaluator name='quiet'/>"
            + console(given)
            + ROOT;

    assertThat(flat(config)).contains("logFormat: \"" + expected + "\"");
    if (difference == null) {
      assertThat(differences(xml(config))).isEmpty();
    } else {
      assertThat(differences(xml(config))).anyMatch(each -> each.contains(difference));
    }
  }

  @Test
  void packagingDataNamesTheJars() {
    assertThat(
            sameBlock(
                xml(console("%m") + ROOT)
                    .replace("<configuration>", "<configuration packagingData='true'>")))
        .contains("%m%stackTrace{logback, jars}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ; ",
      textBlock =
          """
          isDefined("a") ; false
          property("a").equals("") || isNull("b") ; true
          p("own").contains("x") || "${a:-y}".length() > 0 ; false
          "X".equalsIgnoreCase(p("own")) ; true
          """)
  void aConditionIsTakenAsWhileNoVariableIsSet(String condition, boolean holds) {
    String config =
        "<property name='own' value='x'/><if condition='"
            + condition
            + "'><then><root level='warn'/></then><else><root level='error'/></else></if>";

    assertThat(flat(config)).contains(holds ? "WARN" : "ERROR");
    assertThat(differences(xml(config)))
        .anyMatch(each -> each.contains("as in Logback 1.2; 1.6 skips both"));
  }

  @Test
  void aSimpleScriptBecomesConditions() {
    String filter =
        """
        <filter class='~core.filter.EvaluatorFilter'><onMatch>DENY</onMatch><evaluator><expression>
          return level &lt;= INFO &amp;&amp; (message.contains("a.b") || !mdc.containsKey("user"));
        </expression></evaluator></filter>
        """;
    start(LoggingConfig.parse(convert(xml(fileAppender("out", "%m;", filter) + ROOT)).yaml()));
    log.info("no user");
    log.warn("a.b warned");
    MDC.put("user", "ann");
    log.info("a.b");
    log.info("a-b");

    assertThat(output()).isEqualTo("a.b warned;a-b;");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          <include file='DIR/more.xml'/> | the included file is not opened
          <property resource='app.properties'/> | the properties file is not opened
          <define name='a' class='com.example.Definer'/> | the class that defines a is not run
          <turboFilter class='com.example.Filter'/> | the filter com.example.Filter is left out
          <turboFilter class='~classic.turbo.DuplicateMessageFilter'/> | compares whole events
          <receiver class='com.example.Receiver'/> | receiver is not carried over
          <condition class='~core.boolex.IsPropertyDefinedCondition'><key>a</key></condition><if/> | taken as false, as it is while no variable is set
          """)
  void whatIsNotCarriedOverIsADifferenceOnItsLine(String element, String text) {
    assertThat(differences(xml("\n" + element)))
        .singleElement()
        .asString()
        .startsWith("2: differs: ")
        .contains(text);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          com.example.Own | <a>b</a> | appenders: [] | no appender like com.example.Own
          ~core.FileAppender | <file>a-%pid.log</file><encoder><pattern>%m</pattern></encoder> | type: file | fills in %pid
          ~classic.net.SocketAppender | <port>1</port> | appenders: [] | no serialised Java objects
          ~core.ConsoleAppender | <encoder><pattern>%m</pattern><outputPatternAsHeader>true</outputPatternAsHeader></encoder> | type: console | as a header
          ~core.ConsoleAppender | <layout><pattern>%m</pattern><fileHeader>a</fileHeader></layout> | type: console | no fileHeader
          ~core.ConsoleAppender | <encoder><pattern>%m</pattern><charset>GBK</charset></encoder> | type: console | writes UTF-8
          ~core.ConsoleAppender | <encoder><pattern>%red(%m</pattern></encoder> | {type: console} | a group is never closed
          ~core.ConsoleAppender | <encoder class='co.elastic.logging.logback.EcsEncoder'><serviceName>shop</serviceName></encoder> | {type: ecs, serviceName: shop} | compare their fields
          ~core.ConsoleAppender | <encoder class='net.logstash.logback.encoder.LogstashEncoder'><customFields>{"app": "shop", "n": 1}</customFields></encoder> | additionalFields: {app: shop, "n": 1} | compare their fields
          ~core.ConsoleAppender | <encoder class='net.logstash.logback.encoder.LoggingEventCompositeJsonEncoder'><providers><pattern><pattern>{"at": "%M"}</pattern></pattern></providers></encoder> | fields: {at: "%M"} | compare their fields
          net.logstash.logback.appender.LogstashTcpSocketAppender | <destination>${a.b:-one.invalid}:5170, two.invalid</destination> | host: "${sys:a.b:-one.invalid}", port: 5170 | compare its fields
          ~classic.net.SMTPAppender | <smtpHost>mail.invalid</smtpHost><from>a@b.invalid</from><to>c@b.invalid, d@b.invalid</to> | to: ["c@b.invalid", "d@b.invalid"] | share one mail
          """)
  void appendersThatDiffer(String type, String content, String inBlock, String difference) {
    assertThat(flat(appender(type, content))).contains(inBlock);
    assertThat(differences(xml(appender(type, content))))
        .singleElement()
        .asString()
        .contains(difference);
  }

  @Test
  void syslogKeepsLogbacksDefaults() {
    String config =
        appender(
            "~classic.net.SyslogAppender",
            "<syslogHost>logs.invalid</syslogHost><facility>AUTH</facility>");

    assertThat(sameBlock(xml(config)))
        .contains(
            "{type: syslog, host: logs.invalid, facility: auth, logFormat: \"[%thread] %logger"
                + " %msg\"}");
  }

  @Test
  void deepAndLongValuesGetARemark() {
    assertThat(remarks(console("%(".repeat(50_000)) + ROOT))
        .containsExactly("differs: the pattern is left out: its groups nest too deeply");
    assertThat(remarks("<if condition='" + "(!".repeat(50_000) + ")".repeat(50_000) + "'/>"))
        .anyMatch(each -> each.contains("not understood"));
  }

  @Test
  void aFileTakesTheOptionsOfItsQueue() {
    String queue =
        appender(
            "~classic.AsyncAppender", "<neverBlock>true</neverBlock><appender-ref ref='file'/>");

    assertThat(flat(fileAppender("file", "%m", "") + queue))
        .contains("type: file", "neverBlock: true")
        .doesNotContain("async");
  }

  @Test
  void onlyAShutdownHookOfOnesOwnGetsARemark() {
    assertThat(remarks("<shutdownHook class='~core.hook.DefaultShutdownHook'/>")).isEmpty();
    assertThat(remarks("<shutdownHook class='a.Hook'/>"))
        .singleElement()
        .asString()
        .startsWith("a.Hook is not run");
  }

  @Test
  void playsLevelKeepsItsText() {
    String config =
        xml(
            "<conversionRule conversionWord='lv'"
                + " converterClass='play.api.libs.logback.ColoredLevel'/>"
                + fileAppender("out", "%lv %m", "")
                + ROOT);
    start(LoggingConfig.parse(convert(config).yaml()));
    log.warn("low");

    assertThat(output()).isEqualTo("[warn] low");
    assertThat(differences(config)).singleElement().asString().contains("without colours");
  }
}
