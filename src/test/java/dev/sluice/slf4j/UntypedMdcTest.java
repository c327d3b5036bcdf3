package dev.sluice.slf4j;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.LogContext;
import dev.sluice.testing.LoggingFixture;
import java.util.AbstractMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.slf4j.MDC;

/** What code with raw types can put into the MDC. */
@SuppressWarnings({"unchecked", "rawtypes"})
class UntypedMdcTest extends LoggingFixture {
  @Test
  void keysAndValuesBecomeTheirTextWhenTheyArePut() {
    startFile("logFormat: '%X{7} %X{null} %X{n}%n'");
    StringBuilder changing = new StringBuilder("then");
    Map raw = new HashMap();
    raw.put(7, new int[] {1, 2});
    raw.put(null, changing);
    raw.put("n", 42);
    MDC.setContextMap(raw);
    changing.append(" and now");
    log.info("");
    assertThat(MDC.get("n")).isEqualTo("42");
    try (LogContext scope = LogContext.with(null, 1)) {
      LogContext.carry(() -> log.info("")).run();
    }
    assertThat(output()).isEqualTo("[1, 2] then 42\n[1, 2] 1 42\n");
  }

  @Test
  void aMapThatThrowsCostsOnlyItsEntries() {
    startFile("logFormat: '%m%X%n'");
    MDC.put("stale", "x");
    MDC.setContextMap(
        new AbstractMap<>() {
          @Override
          public Set<Map.Entry<String, String>> entrySet() {
            throw new NoClassDefFoundError();
          }
        });
    log.info("written");
    assertThat(output()).isEqualTo("written\n");
    awaitStatus("a map for the MDC failed");
  }
}
