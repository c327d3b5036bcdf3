package dev.sluice.layout.json;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.Json;
import dev.sluice.testing.LoggingFixture;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PrettyPrintTest extends LoggingFixture {
  @Test
  void itIndentsAsJacksonDoes() {
    startFile("layout: {type: json, prettyPrint: true}");
    log.atInfo()
        .addKeyValue(
            "a", List.of(1, List.of(), Map.of(), Map.of("k", List.of(Map.of("x", true), "y"))))
        .log("{[\"\\:,]} \u0001 é😀\\");
    String written = output();
    assertThat(written).isEqualTo(Json.parse(written).toPrettyString() + "\n");
  }

  @Test
  void longNamesAndNumbersAreWritten() {
    startFile("layout: {type: json, prettyPrint: true}");
    log.atInfo().addKeyValue("k".repeat(60_000), java.math.BigInteger.TEN.pow(2000)).log();
    assertThat(output()).contains("k\" : 1" + "0".repeat(2000));
  }
}
