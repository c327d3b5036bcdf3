package dev.sluice.convert.internal.log4j2;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class Log4j2AppendersTest extends Log4j2Fixture {
  @Test
  void routesMakeTheSameFiles() throws IOException {
    assertSameFiles(
        xml(
            fileAppender("rest", "")
                + """
                <Routing name='a'><Routes pattern='$${ctx:shop}'>
                  <Route key='$${ctx:shop}' ref='rest'/>
                  <Route key='7'><File name='seven' fileName='DIR/first-${ctx:shop}.log'/></Route>
                  <Route><File name='shop-${ctx:shop}' fileName='DIR/shop-${ctx:shop}.log'/></Route>
                </Routes><IdlePurgePolicy timeToLive='15'/></Routing>
                """));
    assertSameFiles(
        xml(
            """
            <Null name='nothing'/>
            <Routing name='a'><Routes pattern='$${event:Level}-$${ctx:user:-none}'>
              <Route key='WARN-none' ref='nothing'/>
              <Route><File name='each' fileName='DIR/${event:Level}-${ctx:user:-none}.log'/></Route>
            </Routes></Routing>
            """));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "'$${sys:no.such}'><Route key='${sys:no.such}' ref='b'/><Route ref='c'/>",
        "'$${sys:no.such}'><Route key='${sys:no.such}' ref='b'/><Route key='on' ref='c'/>",
        "'$${sys:no.such}'><Route key='$${sys:no.such}' ref='b'/><Route ref='c'/>",
        "'$${sys:no.such}'><Route key='${sys:no.other}' ref='b'/><Route ref='c'/>",
        "'$${env:NO_SUCH:-two}'><Route key='one' ref='b'/><Route key='two' ref='c'/>",
        "'$${ctx:shop:-7}'><Route key='${sys:no.such}' ref='b'/><Route ref='c'/>",
        "'two'><Route ref='b'/><Route key='two' ref='c'/><Route key='one' ref='b'/>",
        "'$${sys:no.such}'><Route key='on' ref='b'/><Route><File name='f'"
            + " fileName='DIR/${sys:no.such}.log'/></Route>",
        "'three'><Route key='two' ref='c'/><Route ref='b'/>",
        "'$${sys:java.version}'><Route><File name='f'"
            + " fileName='DIR/${sys:java.version}.log'/></Route>",
        "'$${sys:java.version}'><Route key='0' ref='b'/><Route><File name='f'"
            + " fileName='DIR/${sys:java.version}.log'/></Route>",
        "'$${sys:no.such}'><Route key='$${sys:no.such}' ref='b'/><Route><File name='f'"
            + " fileName='DIR/${sys:no.such}.log'/></Route>"
      })
  void routesByVariablesOrAConstantMakeTheSameFiles(String routes) throws IOException {
    String config =
        xml(
            fileAppender("b", "")
                + fileAppender("c", "")
                + "<Routing name='a'><Routes pattern="
                + routes
                + "</Routes></Routing>");

    assertSameFiles(config);
    assertQuiet(config);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "<Route key='7' ref='c'/>", "<Route ref='c'/>"})
  void aValueWithoutARouteDoesNotGoWhereAMissingOneDoes(String others) throws IOException {
    String config =
        xml(
            fileAppender("b", "")
                + fileAppender("c", "")
                + "<Routing name='a'><Routes pattern='$${ctx:shop}'><Route key='$${ctx:shop}'"
                + " ref='b'/>"
                + others
                + "</Routes></Routing>");

    assertSameFiles(config);
    assertQuiet(config);
  }

  @Test
  void eventsThatLog4jGaveNoRouteAreNotDrops() {
    String routing =
        "<Routing name='a'><Routes pattern='$${ctx:shop}'><Route key='7'"
            + " ref='b'/></Routes></Routing>";

    assertThat(sameBlock(xml(fileAppender("b", "") + routing)))
        .contains("appenders: [{type: console, threshold: \"OFF\"}]");
  }

  @Test
  void aVariableStillPicksTheRoute() {
    String routing =
        """
        <Routing name='a'><Routes pattern='$${env:STYLE:-short}'>
          <Route key='short'><Console name='b'/></Route>
          <Route key='long'><File name='c' fileName='DIR/c.log'/></Route>
        </Routes></Routing>
        """;

    assertThat(sameBlock(xml(routing))).contains("%(${STYLE:-short})", "createOnDemand: true");
  }

  @Test
  void wrappersPassOnTheSameEvents() throws IOException {
    assertSameFiles(
        xml(
            """
            <File name='file' fileName='DIR/a.log'><PatternLayout pattern='%p %X{who} %m%n'/></File>
            <File name='spare' fileName='DIR/b.log'/>
            <Failover name='safe' primary='file'><Failovers><AppenderRef ref='spare'/></Failovers></Failover>
            <Rewrite name='lower'>
              <LoggerNameLevelRewritePolicy logger='org.lib'><KeyValuePair key='ERROR' value='INFO'/></LoggerNameLevelRewritePolicy>
              <AppenderRef ref='safe'/>
            </Rewrite>
            <Rewrite name='named'>
              <PropertiesRewritePolicy><Property name='who'>100% (me)</Property></PropertiesRewritePolicy>
              <AppenderRef ref='lower'/>
            </Rewrite>
            <Async name='a' bufferSize='64'><AppenderRef ref='named' level='warn'/></Async>
            """));
  }

  @Test
  void aConsoleAndASocketAreTheSame() {
    assertThat(
            sameBlock(xml("<Console name='a' target='SYSTEM_ERR' direct='true' follow='false'/>")))
        .contains("type: console, target: stderr, direct: true");
    assertThat(
            sameBlock(
                xml(
                    "<Socket name='a' host='logs.invalid' port='9'"
                        + " protocol='UDP'><PatternLayout/></Socket>")))
        .contains("type: udp, host: logs.invalid, port: 9");
    assertThat(
            sameBlock(
                xml(
                    """
                    <Kafka name='a' topic='logs' key='$${ctx:user:-}'><PatternLayout/>
                      <Property name='bootstrap.servers'>a.invalid:9092,b.invalid:9092</Property>
                    </Kafka>
                    """)))
        .contains(
            "key: \"%X{user}\"", "bootstrapServers: [\"a.invalid:9092\", \"b.invalid:9092\"]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          <Syslog name='a' host='logs.invalid' port='514' format='RFC5424' facility='LOCAL3' appName='shop'/> | format: rfc5424
          <Http name='a' url='https://logs.invalid/in'><Property name='X-App' value='shop'/><PatternLayout/></Http> | X-App: shop
          <SMTP name='a' smtpHost='mail.invalid' from='a@b.invalid' to='c@b.invalid, d@b.invalid' subject='%p'/> | size: 512
          <JDBC name='a' tableName='app.log'><DataSource jndiName='java:comp/env/logs'/><Column name='at' isEventTimestamp='true'/><Column name='text' pattern='%msg'/></JDBC> | {type: timestamp, name: at}
          <NoSql name='a'><MongoDb connection='mongodb://db.invalid/app' collectionName='log'/></NoSql> | collection: log
          <Cassandra name='a' keyspace='app' table='log'><SocketAddress host='db.invalid'/><ColumnMapping name='text' pattern='%m'/></Cassandra> | db.invalid:9042
          <JMS name='a' factoryBindingName='java:comp/env/factory' destinationBindingName='logs'/> | queue: logs
          <Flume name='a'><Agent host='agent.invalid' port='8800'/></Flume> | port: 8800
          <Console name='a'><JsonLayout compact='true' eventEol='true'><KeyValuePair key='who' value='$${ctx:user:-}'/></JsonLayout></Console> | fields: {who: "%X{user}"}
          <Console name='a'><JsonTemplateLayout eventTemplateUri='classpath:GcpLayout.json'/></Console> | layout: gcp
          <Console name='a'><JsonTemplateLayout/></Console> | layout: ecs
          <Console name='a'><GelfLayout host='web'><KeyValuePair key='app' value='shop'/></GelfLayout></Console> | additionalFields: {app: shop}
          <Console name='b'/><Masking name='a'><AppenderRef ref='b'/></Masking> | type: console
          """)
  void theNearestAppenderOrLayoutStandsIn(String appender, String part) {
    assertThat(differences(xml(appender))).singleElement().asString().doesNotContain("refuse");
    assertThat(convert(xml(appender)).yaml()).contains(part);
  }
}
