package dev.sluice;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.LoggingFixture;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.Marker;
import org.slf4j.event.DefaultLoggingEvent;
import org.slf4j.event.LoggingEvent;
import org.slf4j.spi.LoggingEventAware;

/** Values that throw an Error from every method. */
class ThrowingValuesTest extends LoggingFixture {
  private static <T> T throwing(Class<T> type) {
    return type.cast(
        Proxy.newProxyInstance(
            ThrowingValuesTest.class.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) -> {
              throw new NoClassDefFoundError();
            }));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "json",
        "ecs",
        "gelf",
        "gcp",
        "logstash",
        "logfmt",
        "xml",
        "pretty",
        "{type: pattern, pattern: '%m %marker %kvp%n', escape: true}"
      })
  void theEventIsWrittenWithAStandIn(String layout) {
    start("masks: [{keys: [password]}]\nappenders: [" + file("out", "layout: " + layout) + "]");
    List<Object> cyclic = new ArrayList<>();
    cyclic.add(List.of(cyclic));
    Object recursive =
        new Object() {
          @Override
          public String toString() {
            return "a" + this;
          }
        };
    Object[] values = {
      throwing(List.class),
      throwing(Map.class),
      new Object[] {throwing(Set.class)},
      Map.of("k", throwing(List.class)),
      cyclic,
      recursive
    };
    for (Object value : values) {
      log.info("{}", value);
      log.atInfo().addKeyValue("k", value).log("pair");
      Log.info("{0.0}", value);
    }
    log.info(throwing(Marker.class), "marker");
    log.atInfo().addMarker(throwing(Marker.class)).log("marker");
    ((LoggingEventAware) log).log(throwing(LoggingEvent.class));
    assertThat(output().lines())
        .hasSize(3 * values.length + 3)
        .allMatch(line -> line.contains("[FAILED"));
  }

  @Test
  void nullsInAFluentCallAreLeftOut() {
    startFile("logFormat: '%M %m %kvp%n'");
    log.atInfo().log("none {}", (Object[]) null);
    DefaultLoggingEvent event = new DefaultLoggingEvent(org.slf4j.event.Level.INFO, log);
    event.addKeyValue(null, null);
    event.getKeyValuePairs().add(null);
    ((LoggingEventAware) log).log(event);
    assertThat(output().lines())
        .containsExactly(
            "nullsInAFluentCallAreLeftOut none {} ",
            "nullsInAFluentCallAreLeftOut null null=\"null\"");
  }
}
