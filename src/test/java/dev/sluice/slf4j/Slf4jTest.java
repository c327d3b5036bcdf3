package dev.sluice.slf4j;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.Conditions;
import dev.sluice.testing.LoggingFixture;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.slf4j.Logger;
import org.slf4j.MDC;
import org.slf4j.Marker;
import org.slf4j.MarkerFactory;
import org.slf4j.helpers.MessageFormatter;
import org.slf4j.spi.LocationAwareLogger;

class Slf4jTest extends LoggingFixture {
  @Test
  void placeholdersFollowSlf4jOnRandomFormats() {
    Object[] cyclic = {1, null};
    cyclic[1] = cyclic;
    Object[] values = {
      null,
      "s",
      "{}",
      -7,
      Long.MIN_VALUE,
      2.5f,
      'c',
      "é世😀",
      new int[] {1, 2},
      new Object[] {new char[] {'x'}, null},
      cyclic,
      new byte[0]
    };
    String[] parts = {"{}", "{}", "{", "}", "\\", "\\\\", "a", " ", "ü"};
    Random random = new Random(1);
    StringBuilder expected = new StringBuilder();
    startFile("");
    for (int i = 0; i < 5000; i++) {
      String format =
          random
              .ints(random.nextInt(9), 0, parts.length)
              .mapToObj(n -> parts[n])
              .collect(Collectors.joining());
      Object[] arguments =
          random.ints(random.nextInt(4), 0, values.length).mapToObj(n -> values[n]).toArray();
      // A format that is used again and again must read the same each time.
      for (int repeat = 0; repeat < 4; repeat++) {
        expected.append(MessageFormatter.arrayFormat(format, arguments).getMessage()).append('\n');
        switch (arguments.length) {
          case 1 -> log.info(format, arguments[0]);
          case 2 -> log.info(format, arguments[0], arguments[1]);
          default -> log.info(format, arguments);
        }
      }
    }
    assertThat(output()).isEqualTo(expected.toString());
  }

  @Test
  void everyOverloadLogsAtItsLevelWithItsParts() throws Exception {
    startFile("logFormat: '%p|%marker|%m|%replace(%ex{0}){\"\\s+$\", \"\"}%n'");
    List<String> expected = new ArrayList<>();
    Map<Class<?>, Object> samples =
        Map.of(
            Marker.class,
            MarkerFactory.getMarker("M"),
            String.class,
            "{} {}",
            Object.class,
            "a",
            Object[].class,
            new Object[] {"x", "y"},
            Throwable.class,
            new Error("e"));
    for (Method method : Logger.class.getMethods()) {
      if (method.getName().matches("trace|debug|info|warn|error")) {
        List<Class<?>> types = List.of(method.getParameterTypes());
        method.invoke(log, types.stream().map(samples::get).toArray());
        String message =
            types.contains(Object[].class)
                ? "x y"
                : List.of("{} {}", "a {}", "a a").get(Collections.frequency(types, Object.class));
        expected.add(
            String.join(
                "|",
                method.getName().toUpperCase(Locale.ROOT),
                types.contains(Marker.class) ? "M" : "",
                message,
                types.contains(Throwable.class) ? "java.lang.Error: e" : ""));
      }
    }
    assertThat(output().lines()).hasSize(50).containsExactlyElementsOf(expected);
  }

  @Test
  void aLastArgumentThatIsAnExceptionIsTheEventsOwn() {
    startFile("logFormat: '%m %ex{0}'");
    log.info("{} {}", 1, new Error("two"));
    log.info("{} {} {}", 1, 2, new Error("three"));
    log.info(null, (Object[]) null);
    assertThat(output())
        .isEqualTo("1 {} java.lang.Error: two\n1 2 {} java.lang.Error: three\nnull ");
  }

  @Test
  void theCallerIsRightThroughEveryDoor() {
    startFile("logFormat: '%C{0}.%M %m %marker %kvp%n'");
    log.info("plain");
    log.atInfo()
        .addMarker(MarkerFactory.getMarker("A"))
        .addMarker(MarkerFactory.getMarker("B"))
        .addKeyValue("k", 1)
        .log("fluent");
    log.atInfo().log(() -> "supplied");
    Facade.warn(log);
    assertThat(
            output()
                .lines()
                .map(
                    line ->
                        line.replace("Slf4jTest.theCallerIsRightThroughEveryDoor", "here").strip()))
        .containsExactly("here plain", "here fluent A B k=\"1\"", "here supplied", "here facade 1");
  }

  @Test
  void includeCallerDataFalseHidesTheCallerFromThatAppenderAlone() {
    start(
        "appenders: ["
            + file("out", "logFormat: '%F', includeCallerData: false")
            + ", "
            + file("other", "logFormat: '%F'")
            + "]");
    log.info("");
    assertThat(output()).isEqualTo("?");
    assertThat(text("other.log")).isEqualTo("Slf4jTest.java");
  }

  @Test
  void theMdcHasAllOfSlf4jsOperations() {
    startFile("logFormat: '%X|%X{b:-none}%n'");
    MDC.setContextMap(Map.of("a", "1"));
    try (MDC.MDCCloseable scope = MDC.putCloseable("b", "2")) {
      log.info("");
      assertThat(MDC.getCopyOfContextMap()).isEqualTo(Map.of("a", "1", "b", "2"));
      Conditions.onThread(() -> log.info("")).join();
    }
    log.info("");
    MDC.pushByKey("stack", "x");
    assertThat(MDC.popByKey("stack")).isEqualTo("x");
    assertThat(output()).isEqualTo("a=1, b=2|2\n|none\na=1|none\n");
  }

  @Test
  void aLoggerSurvivesSerialisation() throws Exception {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(log);
    }
    assertThat(new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject())
        .isSameAs(log);
  }

  private static final class Facade {
    static void warn(Logger log) {
      ((LocationAwareLogger) log)
          .log(
              null,
              Facade.class.getName(),
              LocationAwareLogger.WARN_INT,
              "facade {}",
              new Object[] {1},
              null);
    }
  }
}
