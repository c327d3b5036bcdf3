package dev.sluice;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.LoggingFixture;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

/** A collection's own toString may be there to hide what it holds. */
@SuppressWarnings("serial")
class OwnCollectionsTest extends LoggingFixture {
  private static final class Card extends HashMap<String, String> {
    @Override
    public String toString() {
      return "a card";
    }
  }

  private static final class Pins extends ArrayList<Integer> {
    @Override
    public String toString() {
      return "[hidden]";
    }
  }

  private static final class Sizes extends ArrayList<Integer> {}

  @Test
  void itIsWrittenByItsTextWhereverItStands() {
    startFile("layout: json");
    Card card = new Card();
    card.put("number", "SECRET");
    Pins pins = new Pins();
    pins.add(1234);
    Sizes sizes = new Sizes();
    sizes.add(42);
    log.atInfo()
        .addKeyValue("card", card)
        .addKeyValue("nested", Map.of("a", List.of(card, pins)))
        .addKeyValue(
            "views", List.of(Collections.unmodifiableMap(card), Collections.synchronizedList(pins)))
        .addKeyValue(
            "plain",
            List.of(
                sizes,
                Collections.unmodifiableList(sizes),
                Collections.unmodifiableMap(new TreeMap<>(Map.of("a", 1)))))
        .log("paid");
    assertThat(output())
        .contains(
            "\"card\":\"a card\"",
            "\"nested\":{\"a\":[\"a card\",\"[hidden]\"]}",
            "\"views\":[\"a card\",\"[hidden]\"]",
            "\"plain\":[[42],[42],{\"a\":1}]");
  }
}
