package dev.sluice.layout.pattern;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.LoggingEvent;
import dev.sluice.config.LoggingConfig;
import dev.sluice.spi.Level;
import dev.sluice.testing.Gate;
import dev.sluice.testing.LoggingFixture;
import io.dropwizard.logging.common.DropwizardLayout;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TimeZone;
import org.junit.jupiter.api.Test;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;
import org.slf4j.MarkerFactory;
import org.slf4j.event.KeyValuePair;
import org.slf4j.spi.LoggingEventBuilder;

/** Random patterns and events, through Sluice and through Dropwizard's layout on Logback. */
class LogbackDifferentialTest extends LoggingFixture {
  private static final String[] WORDS = {
    "d",
    "date{ISO8601}",
    "d{STRICT,UTC}",
    "d{HH:mm:ss.SSS, Asia/Kolkata}",
    "d{'yyyy-MM-dd HH:mm:ss,SSSZ'}",
    "d{\"yy'T'S|SS|n|A\",UTC}",
    "d{EEE d MMMM, America/Lima, fr-FR}",
    "d{ss.SSSSSS}",
    "epoch",
    "ep{seconds}",
    "ms",
    "p",
    "le",
    "level",
    "t",
    "thread",
    "c",
    "lo{0}",
    "c{1}",
    "logger{5}",
    "c{12}",
    "c{17}",
    "c{22}",
    "logger{36}",
    "m",
    "msg",
    "message{ignored}",
    "n",
    "X",
    "X{user}",
    "mdc{absent:-none}",
    "X{k1:-}",
    "marker",
    "kvp",
    "kvp{NONE}",
    "kvp{single}",
    "maskedKvp{k0}",
    "maskedKvp{NONE, k1}",
    "cn",
    "property{java.version}",
    "property{unset}",
    "ex",
    "ex{short}",
    "ex{0}",
    "exception{2}",
    "throwable{full, load}",
    "ex{3, read, main}",
    "xEx",
    "rEx",
    "rootException{2}",
    "rEx{full, place}",
    "dwEx",
    "dwXEx{1}",
    "dwREx",
    "dwREx{2, load}",
    "nopex"
  };
  private static final String[] GROUPS = {
    "", "red", "boldCyan", "gray", "black", "white", "highlight", "replace", "prefix"
  };
  private static final String[] WIDTHS = {
    "", "", "", "5", "-7", ".3", ".-4", "12.20", "-30.-30", "6.2"
  };
  private static final String[] TEXTS = {
    " ", " - ", "[", "] ", "\\(", "\\)", "\\%", "\\t", "\\_", "\\\\", "→é", ": ", " (", " {x}"
  };
  private static final String[] NAMES = {
    "a",
    "com.example.shop.OrderService",
    "org.x.y.z.Deep$Inner",
    "io..odd.Name",
    "世界.example.Ünï",
    ".lead.ing",
    "trailing.dot."
  };
  private static final String[] MESSAGES = {
    "",
    "plain",
    "two\nlines\n",
    "tab\n\tindented\r\nWrapped by: x",
    "é世😀😀 wide",
    "lone \ud83d half",
    "a  b"
  };
  private static final String[] METHODS = {"read", "load", "place", "main"};

  private final Random random = new Random(20);
  private final LoggerContext context = new LoggerContext();

  @Test
  void writesWhatDropwizardWrites() {
    context.setName("default");
    for (int round = 0; round < 400; round++) {
      String pattern = round == 0 ? "" : pattern(0);
      DropwizardLayout reference = new DropwizardLayout(context, TimeZone.getTimeZone("UTC"));
      if (!pattern.isEmpty()) {
        reference.setPattern(pattern);
      }
      reference.start();
      Gate gate = new Gate();
      start(
          LoggingConfig.builder()
              .level(Level.ALL)
              .appender(appender("test", gate, Map.of("logFormat", pattern, "async", false)))
              .build());
      for (int i = 0; i < 20; i++) {
        String expected = new String(reference.doLayout(logRandomEvent()).getBytes(UTF_8), UTF_8);
        assertThat(gate.lines.get(i)).as(pattern).isEqualTo(expected);
      }
    }
  }

  private String pattern(int depth) {
    StringBuilder pattern = new StringBuilder();
    for (int i = 1 + random.nextInt(depth == 0 ? 7 : 3); i > 0; i--) {
      pattern.append('%').append(pick(WIDTHS));
      if (depth < 2 && random.nextInt(5) == 0) {
        String group = pick(GROUPS);
        pattern
            .append(group)
            .append('(')
            .append(pattern(depth + 1))
            .append(')')
            .append(group.equals("replace") ? "{'(\\w)\\s+', '$1_'}" : "{}");
      } else {
        pattern.append(pick(WORDS));
      }
      pattern.append(random.nextBoolean() ? pick(TEXTS) : "");
    }
    return pattern.toString();
  }

  private LoggingEvent logRandomEvent() {
    clock.advance(
        Duration.ofMillis(
            random.nextBoolean() ? random.nextInt(400) : random.nextInt(Integer.MAX_VALUE)));
    org.slf4j.event.Level level = pick(org.slf4j.event.Level.values());
    String name = pick(NAMES);
    Throwable thrown = random.nextInt(3) == 0 ? throwable(0, new ArrayList<>()) : null;
    LoggingEvent event =
        new LoggingEvent(
            "",
            context.getLogger("x"),
            ch.qos.logback.classic.Level.convertAnSLF4JLevel(level),
            pick(MESSAGES),
            thrown,
            null);
    event.setLoggerName(name);
    event.setInstant(clock.instant());
    LoggingEventBuilder ours = LoggerFactory.getLogger(name).atLevel(level).setCause(thrown);
    Map<String, String> mdc = new HashMap<>();
    for (int i = random.nextInt(4); i > 0; i--) {
      mdc.put(pick(new String[] {"user", "k1", "requestId", "tenant"}), pick(MESSAGES));
      Object value = pick(new Object[] {1, "text", null, 2.5, true, List.of(1, 2)});
      ours.addKeyValue("k" + i % 2, value);
      event.addKeyValuePair(new KeyValuePair("k" + i % 2, value));
      if (random.nextBoolean()) {
        ours.addMarker(MarkerFactory.getMarker("M" + i));
        event.addMarker(MarkerFactory.getMarker("M" + i));
      }
    }
    MDC.setContextMap(mdc);
    event.setMDCPropertyMap(new HashMap<>(new HashMap<>(mdc)));
    ours.log(event.getMessage());
    return event;
  }

  private Throwable throwable(int depth, List<Throwable> earlier) {
    Throwable thrown =
        random.nextBoolean()
            ? new IOException(pick(MESSAGES))
            : new IllegalStateException(pick(MESSAGES));
    thrown.setStackTrace(
        random
            .ints(random.nextInt(6), 0, METHODS.length)
            .mapToObj(
                n ->
                    new StackTraceElement(
                        "com.example.Shop", METHODS[n], n == 0 ? null : "Shop.java", n))
            .toArray(StackTraceElement[]::new));
    Throwable ancestor = earlier.isEmpty() || random.nextInt(8) > 0 ? null : earlier.get(0);
    earlier.add(thrown);
    if (ancestor != null || (depth < 3 && random.nextBoolean())) {
      thrown.initCause(ancestor != null ? ancestor : throwable(depth + 1, earlier));
    }
    while (depth < 3 && random.nextInt(3) == 0) {
      thrown.addSuppressed(throwable(depth + 1, earlier));
    }
    return thrown;
  }

  private <T> T pick(T[] choices) {
    return choices[random.nextInt(choices.length)];
  }
}
