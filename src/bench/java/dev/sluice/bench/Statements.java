package dev.sluice.bench;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;
import org.slf4j.spi.LoggingEventBuilder;

/**
 * The log calls of a made-up travel service: 300 statements in 50 loggers, with arguments of mixed
 * types. A request sets the MDC, makes ten of the calls, of which about a quarter are off, and now
 * and then logs a new exception.
 */
final class Statements {
  private static final int REQUESTS = 4096;
  private static final int CALLS = 10;
  private static final int REQUESTS_PER_FAILURE = 50;
  private static final List<String> NOUNS =
      List.of(
          "booking",
          "fare",
          "seat",
          "voucher",
          "itinerary",
          "luggage",
          "ticket",
          "crew",
          "gate",
          "café");
  private static final List<String> VERBS =
      List.of("held", "priced", "released", "confirmed", "changed", "declined", "synchronised");
  private static final List<String> KEYS =
      List.of(
          "traveller",
          "flight",
          "booking",
          "tookMs",
          "fare",
          "tax",
          "cabin",
          "refundable",
          "leg",
          "url");

  private enum Cabin {
    ECONOMY,
    PREMIUM,
    BUSINESS
  }

  private record Leg(String from, String to) {
    @Override
    public String toString() {
      return from + "→" + to;
    }
  }

  /** {@code fields} are the indexes of the request's values that it logs. */
  private record Statement(
      Logger logger, org.slf4j.event.Level level, String text, String format, int[] fields) {}

  private record Request(String id, String traveller, Object[] values, Statement[] calls) {}

  private final Request[] requests = new Request[REQUESTS];
  private final Logger errors = LoggerFactory.getLogger("com.example.travel.web.ErrorMapper");
  private final boolean fluent;

  /** With {@code fluent}, the values are key-values. */
  Statements(boolean fluent) {
    this.fluent = fluent;
    Random random = new Random(2027);
    List<Statement> all = IntStream.range(0, 300).mapToObj(n -> statement(n / 6, random)).toList();
    Arrays.setAll(requests, n -> request(all, random));
  }

  private static Statement statement(int logger, Random random) {
    String text =
        pick(NOUNS, random)
            + " "
            + pick(VERBS, random)
            + " and"
            + Workload.EVENT
            + pick(NOUNS, random);
    int[] fields = random.ints(0, KEYS.size()).distinct().limit(random.nextInt(5)).toArray();
    int draw = random.nextInt(20);
    return new Statement(
        LoggerFactory.getLogger(
            "com.example.travel." + NOUNS.get(logger % 9) + ".Handler" + logger),
        draw < 5
            ? org.slf4j.event.Level.DEBUG
            : draw < 19 ? org.slf4j.event.Level.INFO : org.slf4j.event.Level.WARN,
        text,
        text
            + Arrays.stream(fields)
                .mapToObj(field -> ", " + KEYS.get(field) + " {}")
                .collect(Collectors.joining()),
        fields);
  }

  private static Request request(List<Statement> all, Random random) {
    String traveller = (random.nextInt(16) == 0 ? "søren" : "traveller") + random.nextInt(500_000);
    Object[] values = {
      traveller,
      random.nextInt(9000),
      new UUID(random.nextLong(), random.nextLong()),
      (long) random.nextInt(3000),
      random.nextBoolean() ? random.nextInt(90_000) / 100.0 : random.nextDouble(),
      BigDecimal.valueOf(random.nextInt(9000), 2),
      pick(List.of(Cabin.values()), random),
      random.nextBoolean(),
      new Leg("A" + random.nextInt(99), "B" + random.nextInt(99)),
      "/v1/bookings/" + random.nextInt(1_000_000) + "?lang=en"
    };
    return new Request(
        HexFormat.of().toHexDigits(random.nextLong()).repeat(2),
        traveller,
        values,
        Stream.generate(() -> pick(all, random)).limit(CALLS).toArray(Statement[]::new));
  }

  private static <T> T pick(List<T> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }

  /** Serves the request of this number, and returns how many events it logged. */
  int serve(int number) {
    Request request = requests[number % REQUESTS];
    MDC.put("trace", request.id);
    MDC.put("user", request.traveller);
    int events = 0;
    for (Statement call : request.calls) {
      if (call.logger.isEnabledForLevel(call.level)) {
        events++;
        if (fluent) {
          logPairs(call, request.values);
        } else {
          logArguments(call, request.values);
        }
      }
    }
    if (number % REQUESTS_PER_FAILURE == 0) {
      errors.error("nothing" + Workload.EVENT + "{}", request.traveller, Workload.failureAt(25));
      events++;
    }
    MDC.clear();
    return events;
  }

  private static void logPairs(Statement call, Object[] values) {
    LoggingEventBuilder event = call.logger.atLevel(call.level);
    for (int field : call.fields) {
      event = event.addKeyValue(KEYS.get(field), values[field]);
    }
    event.log(call.text);
  }

  private static void logArguments(Statement call, Object[] values) {
    int[] fields = call.fields;
    if (call.level == org.slf4j.event.Level.INFO && fields.length < 3) {
      switch (fields.length) {
        case 0 -> call.logger.info(call.format);
        case 1 -> call.logger.info(call.format, values[fields[0]]);
        default -> call.logger.info(call.format, values[fields[0]], values[fields[1]]);
      }
      return;
    }
    Object[] arguments = new Object[fields.length];
    for (int i = 0; i < fields.length; i++) {
      arguments[i] = values[fields[i]];
    }
    if (call.level == org.slf4j.event.Level.INFO) {
      call.logger.info(call.format, arguments);
    } else {
      call.logger.warn(call.format, arguments);
    }
  }
}
