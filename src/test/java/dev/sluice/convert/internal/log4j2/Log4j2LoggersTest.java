package dev.sluice.convert.internal.log4j2;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class Log4j2LoggersTest extends Log4j2Fixture {
  private static final String TWO = fileAppender("a", "") + fileAppender("b", "");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<ThresholdFilter level='warn' onMatch='DENY' onMismatch='NEUTRAL'/>",
        "<ThresholdFilter/>",
        "<LevelRangeFilter minLevel='warn' maxLevel='debug' onMatch='ACCEPT'/>",
        "<LevelRangeFilter minLevel='debug' maxLevel='error' onMatch='DENY' onMismatch='ACCEPT'/>",
        "<LevelMatchFilter level='info'/>",
        "<MarkerFilter marker='SECURE' onMatch='ACCEPT' onMismatch='NEUTRAL'/>",
        "<NoMarkerFilter/>",
        "<RegexFilter regex='order \\d+|fail'/>",
        "<StringMatchFilter text='href=\"x' onMatch='ACCEPT'/>",
        "<ContextMapFilter operator='or'><KeyValuePair key='user' value='ann'/><KeyValuePair"
            + " key='shop' value='8'/></ContextMapFilter>",
        "<DynamicThresholdFilter key='user' defaultThreshold='warn' onMatch='ACCEPT'><KeyValuePair"
            + " key='ann' value='debug'/></DynamicThresholdFilter>",
        "<Filters><MarkerFilter marker='SQL' onMatch='ACCEPT'"
            + " onMismatch='NEUTRAL'/><ThresholdFilter level='warn'/></Filters>",
        "<Filters><LevelMatchFilter level='warn' onMatch='ACCEPT'"
            + " onMismatch='NEUTRAL'/><DenyAllFilter/></Filters>"
      })
  void aFilterLetsTheSameEventsThroughAtEachPlace(String filter) throws IOException {
    assertSameFiles(xml(fileAppender("a", "")).replace("<Appenders>", filter + "<Appenders>"));
    assertSameFiles(
        xml(
            fileAppender("a", filter) + fileAppender("b", "") + fileAppender("c", ""),
            """
            <Root level='all'><AppenderRef ref='a'/><AppenderRef ref='b'>%s</AppenderRef></Root>
            <Logger name='org.lib' additivity='false'>%1$s<AppenderRef ref='c'/></Logger>
            """
                .formatted(filter)));
  }

  @Test
  void levelsAreInheritedAndReferencesHaveTheirOwn() throws IOException {
    assertSameFiles(
        xml(
            TWO,
            """
            <Root><AppenderRef ref='a'/></Root>
            <Logger name='com' level='debug'/>
            <Logger name='com.example.shop' additivity='false'><AppenderRef ref='b' level='info'/></Logger>
            <Logger name='org.lib' level='fatal'/>
            """));
  }

  @Test
  void theRootsFilterSparesTheAppendersOfOtherLoggers() throws IOException {
    assertSameFiles(
        xml(
                TWO,
                """
                <Root level='info'><MarkerFilter marker='AUDIT'/><AppenderRef ref='a'/></Root>
                <Logger name='com.example.shop'><AppenderRef ref='b'/></Logger>
                <Logger name='org.lib' additivity='false'><AppenderRef ref='a'/></Logger>
                """)
            .replace("<AppenderRef ref='a'/></Logger>", "<AppenderRef ref='b'/></Logger>"));
  }

  @Test
  void aReferenceToASharedAppenderKeepsItsFilterToItself() {
    assertThat(
            sameBlock(
                xml(
                    "<Console name='a'/>",
                    """
                    <Root><AppenderRef ref='a'><MarkerFilter marker='AUDIT'/></AppenderRef></Root>
                    <Logger name='org' additivity='false'><AppenderRef ref='a'/></Logger>
                    """)))
        .contains(
            "{type: async, filterFactories: [{type: marker, names: [AUDIT]}], appenders: [a]}");
  }

  @Test
  void aCustomLevelIsRoundedUp() throws IOException {
    assertSameFiles(
        xml(fileAppender("a", ""), "<Root level='notice'><AppenderRef ref='a'/></Root>")
            .replace("<Appenders>", "<CustomLevel name='NOTICE' intLevel='350'/><Appenders>"));
  }

  @Test
  void asynchronousPartsHaveNoCallerUnlessAsked() {
    String console = "<Console name='out'><PatternLayout pattern='%C:%L %m%n'/></Console>";
    String root = "<AsyncRoot><AppenderRef ref='out'/></AsyncRoot>";
    String async = "<Async name='a'><AppenderRef ref='out'/></Async>";

    assertThat(sameBlock(xml(console, root))).contains("\"?: %m%n");
    assertThat(sameBlock(xml(console + async))).contains("\"?: %m%n").doesNotContain("async");
    assertThat(sameBlock(xml(console + async.replace("'a'", "'a' includeLocation='true'"))))
        .contains("%C:%L");
    assertThat(
            sameBlock(
                xml(console, root.replace("<AsyncRoot", "<AsyncRoot includeLocation='true'"))))
        .contains("%C:%L");
    assertThat(
            differences(
                xml(
                    console,
                    root
                        + "<Logger name='a' additivity='false'><AppenderRef ref='out'/></Logger>")))
        .singleElement()
        .asString()
        .contains("only some events here had their caller");
  }

  @Test
  void whatCannotBeTheSameIsSaid() {
    assertThat(differences(xml(TWO, ""))).singleElement().asString().contains("without a Root");
    assertThat(
            differences(
                xml(
                    TWO,
                    """
                    <Root><AppenderRef ref='a'/></Root>
                    <Logger name='com'><NoMarkerFilter/></Logger>
                    <Logger name='com.example'><AppenderRef ref='b'/></Logger>
                    <Logger name='org'><TimeFilter start='05:00:00'/></Logger>
                    <Logger name='net'><BurstFilter rate='16' maxBurst='100'/></Logger>
                    """)))
        .containsExactly(
            "4: differs: its filter now also applies to the appenders of the loggers below it",
            "6: differs: TimeFilter is not carried over",
            "7: differs: Sluice's burst filter refills evenly, and writes how many events it"
                + " denied");
  }

  @Test
  void log4jsWarningsDoNotCountOnAConsoleThatNoLoggerUses() {
    String config =
        xml("<Console name='err' target='SYSTEM_ERR'/>" + fileAppender("a", ""))
            .replace("<Configuration", "<Configuration status='warn'");

    assertThat(differences(config)).isEmpty();
    assertThat(differences(config.replace("ref='a'", "ref='err'")))
        .singleElement()
        .asString()
        .contains("own warnings");
  }

  @Test
  void theFirstAppenderThatFitsStandsInForOneThatAVariablePicks() {
    String config =
        xml(
            fileAppender("audit", "") + fileAppender("text-out", "") + fileAppender("json-out", ""),
            "<Root><AppenderRef ref='${sys:form}-out'/></Root>");

    assertThat(differences(config)).singleElement().asString().endsWith("fits, text-out");
    assertThat(convert(config).yaml()).contains("text-out.log").doesNotContain("json-out.log");
  }

  @Test
  void aRootThatIsOnlyAVariableLosesItsAppenders() {
    assertThat(
            convert("rootLogger = ${sys:root}\nappender.a.type = Console\nappender.a.name = a")
                .yaml())
        .contains("differs: a variable can set the root's level");
  }

  @Test
  void aThresholdThatEveryEventReachesIsLeftOutUnlessItAccepts() throws IOException {
    String config =
        xml(fileAppender("a", ""))
            .replace("<Appenders>", "<ThresholdFilter level='trace'/><Appenders>");

    assertThat(sameBlock(config)).doesNotContain("threshold");
    assertSameFiles(config.replace("'trace'", "'trace' onMatch='ACCEPT'"));
  }

  @Test
  void aLoggerWithAWildcardIsLeftOut() throws IOException {
    String config =
        xml(TWO, "<Root><AppenderRef ref='a'/></Root><Logger name='com.example.*' level='all'/>");

    assertSameFiles(config);
    assertQuiet(config);
    assertThat(convert(config).yaml()).contains("reads no wildcard");
  }
}
