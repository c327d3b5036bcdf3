package dev.sluice.slf4j;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.LoggingFixture;
import org.junit.jupiter.api.Test;
import org.slf4j.MarkerFactory;
import org.slf4j.spi.LoggingEventBuilder;

class FluentCallTest extends LoggingFixture {
  @Test
  void everyPartArrivesInTheOrderGiven() {
    startFile("logFormat: '%p %M [%marker] %m %kvp %ex{0}%n'");
    LoggingEventBuilder call =
        log.atWarn()
            .addMarker(MarkerFactory.getMarker("A"))
            .addMarker(MarkerFactory.getMarker("B"));
    for (int i = 0; i < 6; i++) {
      call.addKeyValue("k" + i, i);
    }
    call.addArgument(new int[] {1})
        .addArgument(() -> "two")
        .log("{} {} {} {}", (Object[]) new String[] {"three", null});
    log.atInfo().addKeyValue(null, (Object) null).addArgument((Object) null).setMessage("{}").log();
    log.atError().log("{}", new String[] {"typed"}, new Error("trailing"));
    assertThat(output().replace("everyPartArrivesInTheOrderGiven", "here").lines())
        .containsExactly(
            "WARN here [A B] [1] two three null k0=\"0\" k1=\"1\" k2=\"2\" k3=\"3\" k4=\"4\""
                + " k5=\"5\" ",
            "INFO here [] null null=\"null\" ",
            "ERROR here [] [typed]  java.lang.Error: trailing",
            "");
  }

  @Test
  void aValueIsReadAtEachLog() {
    startFile("logFormat: '%kvp%n'");
    StringBuilder value = new StringBuilder("a");
    LoggingEventBuilder call = log.atInfo().addKeyValue("k", value);
    call.log("");
    value.append('b');
    call.log("");
    assertThat(output()).isEqualTo("k=\"a\"\nk=\"ab\"\n");
  }
}
