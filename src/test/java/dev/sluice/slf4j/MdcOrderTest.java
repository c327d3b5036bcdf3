package dev.sluice.slf4j;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.LoggingFixture;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.slf4j.MDC;

class MdcOrderTest extends LoggingFixture {
  @Test
  void keysStandInTheOrderOfAHashMapCopyAsInLogback() {
    startFile("logFormat: '{%X}%n'");
    Random random = new Random(7);
    List<String> expected = new ArrayList<>();
    for (int request = 0; request < 300; request++) {
      MDC.clear();
      Map<String, String> same = new HashMap<>();
      for (int step = 0; step < 20; step++) {
        String key = "key" + random.nextInt(16) * 37;
        if (random.nextInt(12) == 0) {
          Map<String, String> carried = MDC.getCopyOfContextMap();
          MDC.setContextMap(carried == null ? Map.of() : carried);
          same = new HashMap<>(new HashMap<>(same));
        } else if (random.nextInt(4) == 0) {
          MDC.remove(key);
          same.remove(key);
        } else {
          MDC.put(key, "v" + step);
          same.put(key, "v" + step);
        }
        log.info("");
        expected.add(new HashMap<>(same).toString());
      }
    }
    assertThat(output().lines()).containsExactlyElementsOf(expected);
  }
}
