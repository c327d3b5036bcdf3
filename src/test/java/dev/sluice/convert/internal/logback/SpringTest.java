package dev.sluice.convert.internal.logback;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.config.LoggingConfig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slf4j.LoggerFactory;

class SpringTest extends LogbackFixture {
  private static final String BOOT = "<include resource='org/springframework/boot/logging/logback/";

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ; ",
      textBlock =
          """
          dev, test ; test ; true
          !prod ; prod ; false
          prod &amp;(eu | us) ; prod us ; true
          prod &amp;!eu ; prod eu ; false
          default ; dev ; false
          """)
  void theGivenProfilesChooseTheSections(String expression, String profiles, boolean applies) {
    String config =
        "<root level='info'><springProfile name='"
            + expression
            + "'><level value='warn'/></springProfile></root>";

    assertThat(flat(config, profiles.split(" ", -1)).contains("WARN")).isEqualTo(applies);
    assertThat(convert(xml(config), profiles.split(" ", -1)).writesTheSame()).isTrue();
  }

  @Test
  void withoutProfilesASectionThatIsLeftOutIsADifference() {
    String config =
        "<springProfile name='default'><root level='warn'/></springProfile>\n"
            + "<springProfile name='prod'><root level='error'/></springProfile>";

    assertThat(flat(config)).contains("level: WARN");
    assertThat(differences(xml(config)))
        .singleElement()
        .asString()
        .startsWith("2: ")
        .endsWith("--profile");
  }

  @Test
  void aConditionThatCannotBeReadIsADifference() {
    assertThat(
            convert(xml("<springProfile name='!(dev'>" + ROOT + "</springProfile>"), "prod").yaml())
        .contains(
            "differs: the section for the profile !(dev is left out, since that cannot be read");
  }

  @Test
  void aSpringPropertyIsALookup() {
    assertThat(
            sameBlock(
                xml(
                    "<springProperty scope='context' name='app' source='shop.name'"
                        + " defaultValue='shop'/><springProperty name='zone' source='shop.zone'/>"
                        + console("%property{app} ${zone:-eu} %nopex")
                        + ROOT)))
        .contains("\"%(${spring:shop.name:-shop}) ${spring:shop.zone:-eu} %nopex\"");
  }

  @Test
  void bootsBaseGivesItsConsoleAndFile() {
    startConverted(
        xml(
            "<property name='LOG_FILE' value='DIR/out.log'/><property name='CONSOLE_LOG_THRESHOLD'"
                + " value='OFF'/>"
                + BOOT
                + "base.xml'/>"));
    log.info("placed");
    LoggerFactory.getLogger("org.apache.catalina.util.LifecycleBase").warn("quietened");

    assertThat(output())
        .matches(
            "2031-\\S+  INFO \\d* --- .*\\[main] com.example.shop.OrderService {12}: placed\\R");
    assertThat(flat(BOOT + "base.xml'/>"))
        .contains(
            "archivedFileCount: ${spring:logging.logback.rollingpolicy.max-history:-7}",
            "%clr(:){faint} %m%n",
            ":-%wex}");
  }

  @Test
  void bootsConsoleDrawsNoWarning() {
    String config =
        BOOT
            + "defaults.xml'/>"
            + BOOT
            + "console-appender.xml'/>"
            + ROOT.replace("out", "CONSOLE");

    assertThat(LoggingConfig.parse(sameBlock(xml(config))).warnings()).isEmpty();
  }
}
