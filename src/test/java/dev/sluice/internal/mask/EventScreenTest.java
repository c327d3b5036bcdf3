package dev.sluice.internal.mask;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.internal.event.FrozenEvent;
import dev.sluice.internal.event.MdcSnapshot;
import dev.sluice.internal.event.TextRewrite;
import dev.sluice.spi.KeyValue;
import dev.sluice.spi.Level;
import dev.sluice.spi.LogEvent;
import dev.sluice.spi.Thrown;
import dev.sluice.spi.Utf8Buffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.slf4j.MarkerFactory;

class EventScreenTest {
  /** A text that the screen did not read would never be masked. */
  @Test
  void itReadsEveryTextThatARewriteChanges() {
    Thrown inner =
        new Thrown(Error.class, "<cause>", List.of(), null, List.of(), false, "<its heading>");
    Thrown aside = new Thrown(Error.class, "<suppressed>", List.of(), null, List.of(), false, null);
    LogEvent event =
        new FrozenEvent(
            Instant.EPOCH,
            Level.INFO,
            "<logger>",
            "<thread>",
            1,
            "<message>",
            MdcSnapshot.of(Map.of("<mdc key>", "<mdc value>")),
            List.of(MarkerFactory.getDetachedMarker("<marker>")),
            List.of(
                new KeyValue("<key>", 4711),
                new KeyValue("<structure>", Map.of("<inner key>", List.of("<item>")))),
            new Thrown(
                Error.class, "<failure>", List.of(), inner, List.of(aside), false, "<heading>"),
            List.of(new StackTraceElement("<class>", "<method>", "<file>", 1)),
            null,
            null);
    List<String> texts = new ArrayList<>();
    new TextRewrite(
            text -> {
              texts.add(text);
              return text;
            },
            key -> null)
        .apply(event);

    assertThat(texts)
        .contains("<message>", "<item>", "<its heading>")
        .allMatch(text -> finds(text, event));
    assertThat(finds("<absent>", event)).isFalse();
  }

  private static boolean finds(String text, LogEvent event) {
    return new EventScreen(List.of(Pattern.compile(text))).mayHoldSecret(event, new Utf8Buffer());
  }
}
