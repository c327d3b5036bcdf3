package dev.sluice.layout.json;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.Json;
import dev.sluice.testing.LoggingFixture;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.spi.LoggingEventBuilder;

class RepeatedKeysTest extends LoggingFixture {
  @Test
  void aNameThatTheApplicationUsesIsPassedOver() {
    startFile("layout: {type: json, includes: [keyValues]}");
    LoggingEventBuilder event = log.atInfo();
    for (String key : List.of("id", "_3_id", "id", "id", "id", "_id")) {
      event = event.addKeyValue(key, 0);
    }
    event.log();
    assertThat(Json.parse(output()).fieldNames())
        .toIterable()
        .containsExactly("id", "_3_id", "_id", "__id", "_4_id", "___id");
  }

  @ParameterizedTest
  @ValueSource(strings = {"json", "gelf", "logfmt"})
  void theLineGrowsWithThePairs(String layout) {
    startFile("layout: " + layout);
    LoggingEventBuilder event = log.atInfo();
    for (int i = 0; i < 10_000; i++) {
      event = event.addKeyValue("id", i);
    }
    event.log("many");
    assertThat(output()).hasSizeLessThan(200_000).contains("9999").doesNotContain("[cut");
  }
}
