package dev.sluice;

import static dev.sluice.testing.Conditions.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.spi.Batch;
import dev.sluice.spi.DestinationDownException;
import dev.sluice.spi.RefusedException;
import dev.sluice.testing.LoggingFixture;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The one rule for a destination's refusals, as a contributed appender meets it. */
class RefusalsTest extends LoggingFixture {
  enum Answer {
    CONTENT,
    UNCLEAR,
    FOR_EACH_EVENT
  }

  private final List<String> stored = new CopyOnWriteArrayList<>();
  private final AtomicInteger requests = new AtomicInteger();
  private volatile Predicate<String> refuses = text -> text.startsWith("bad");
  private volatile boolean down;

  private void startServer(Answer answer, Map<String, ?> options) {
    startAppender(context -> batch -> receive(answer, batch), options);
  }

  private Map<String, ?> spool(boolean wanted) {
    return wanted
        ? Map.of("spool", Map.of("directory", dir.resolve("spool").toString()))
        : Map.of();
  }

  private void receive(Answer answer, Batch batch) throws IOException {
    if (down) {
      throw new DestinationDownException("away", null);
    }
    requests.incrementAndGet();
    Predicate<String> rule = refuses;
    List<String> texts = IntStream.range(0, batch.size()).mapToObj(batch::text).toList();
    for (int i = 0; i < texts.size(); i++) {
      if (rule.test(texts.get(i))) {
        switch (answer) {
          case CONTENT -> throw RefusedException.ofContent("no such field");
          case UNCLEAR -> throw RefusedException.unclear("it crashed");
          case FOR_EACH_EVENT -> batch.defer(i, RefusedException.ofContent("no such field"));
        }
      }
    }
    stored.addAll(texts.stream().filter(rule.negate()).toList());
  }

  /** They gather while the destination is away, and so come in full batches. */
  private void logTogether(List<String> messages) {
    down = true;
    messages.forEach(log::info);
    eventually(() -> assertThat(gauge("test", "queue.depth")).isIn(0, messages.size()));
    down = false;
  }

  private static List<String> numbered(String prefix, int count) {
    return IntStream.range(0, count).mapToObj(n -> prefix + n).toList();
  }

  @ParameterizedTest
  @CsvSource({"CONTENT, false", "CONTENT, true", "FOR_EACH_EVENT, false", "FOR_EACH_EVENT, true"})
  void onlyTheEventsAtFaultFailWhereverTheyStand(Answer answer, boolean spools) {
    Random random = new Random(answer.ordinal() + (spools ? 10 : 0));
    List<String> messages = new ArrayList<>();
    for (int run = 0; run < 40; run++) {
      // Some fill a whole batch, so that their witness lies beyond it.
      String padding = random.nextInt(20) == 0 ? "x".repeat(300_000) : "";
      messages.add("bad " + run + padding);
      messages.addAll(
          numbered("bad " + run + "-", random.nextInt(3) == 0 ? random.nextInt(30) : 0));
      messages.addAll(numbered("good " + run + "-", 1 + random.nextInt(60)));
    }
    startServer(answer, spool(spools));

    logTogether(messages);

    List<String> good = messages.stream().filter(refuses.negate()).toList();
    eventually(() -> assertAccounts("test", good.size(), 0, messages.size() - good.size()));
    assertThat(stored).containsExactlyInAnyOrderElementsOf(good);
  }

  @ParameterizedTest
  @EnumSource
  void theOthersKeepTheirOrderAroundOneEventAtFault(Answer answer) {
    List<String> messages = new ArrayList<>(numbered("good", 50));
    messages.add(7, "bad");
    startServer(answer, Map.of());

    logTogether(messages);

    eventually(() -> assertAccounts("test", 50, 0, 1));
    assertThat(stored).isEqualTo(numbered("good", 50));
  }

  @ParameterizedTest
  @CsvSource({"CONTENT, false", "CONTENT, true", "UNCLEAR, true", "FOR_EACH_EVENT, true"})
  void aDestinationThatRefusesAllFromSomePointOnLosesNone(Answer answer, boolean spools) {
    refuses = text -> text.startsWith("today");
    List<String> messages = new ArrayList<>(numbered("yesterday", 5));
    messages.addAll(numbered("today", 300));
    startServer(answer, spool(spools));

    logTogether(messages);
    eventually(() -> assertThat(stored).hasSize(5));
    int before = requests.get();
    eventually(
        () ->
            assertThat(requests).hasValueGreaterThan(before + (answer == Answer.UNCLEAR ? 6 : 3)));
    refuses = text -> false;

    eventually(() -> assertAccounts("test", 305, 0, 0));
    assertThat(stored).containsExactlyInAnyOrderElementsOf(messages);
  }

  @Test
  void unclearRefusalsThatComeAndGoFailNothing() {
    refuses = text -> requests.get() % 4 != 0;
    startServer(Answer.UNCLEAR, Map.of());

    numbered("event", 200).forEach(log::info);

    eventually(() -> assertAccounts("test", 200, 0, 0));
    assertThat(stored).containsExactlyInAnyOrderElementsOf(numbered("event", 200));
  }

  @ParameterizedTest
  @ValueSource(strings = {"witness", "time", "stop"})
  void aLastEventAtFaultWaitsForProofButNotForEver(String ending) {
    startServer(Answer.CONTENT, Map.of());
    log.info("good");
    eventually(() -> assertAccounts("test", 1, 0, 0));
    log.info("bad");
    eventually(() -> assertThat(requests).hasValue(2));
    assertThat(count("test", "failed")).isZero();

    switch (ending) {
      case "witness" -> log.info("good");
      case "stop" -> stop();
      default ->
          eventually(
              () -> {
                clock.advance(Duration.ofSeconds(15));
                assertThat(count("test", "failed")).isOne();
              });
    }

    eventually(() -> assertAccounts("test", ending.equals("witness") ? 2 : 1, 0, 1));
    assertThat(status).noneMatch(entry -> entry.contains("is down"));
  }

  @Test
  void aQueueFullOfEventsAtFaultLetsAWitnessInAtLast() {
    startServer(Answer.CONTENT, Map.of("queueSize", 8, "neverBlock", true));
    numbered("bad", 9).forEach(log::info);
    awaitStatus("is down");

    eventually(
        () -> {
          clock.advance(Duration.ofSeconds(15));
          log.info("good");
          assertThat(count("test", "failed")).isEqualTo(8);
        });

    assertThat(stored).contains("good");
  }

  @Test
  void withoutAQueueAnEventAtFaultFailsAtOnce() {
    startServer(Answer.CONTENT, Map.of("async", false));

    List.of("bad", "bad", "good").forEach(log::info);

    assertAccounts("test", 1, 0, 2);
  }

  @Test
  void whatWasTakenBesideADeferredEventIsNotSentAgain() {
    Set<String> busy = ConcurrentHashMap.newKeySet();
    busy.addAll(List.of("event3", "event4", "event17"));
    startAppender(
        context ->
            batch ->
                IntStream.range(0, batch.size())
                    .forEach(
                        i -> {
                          if (down || busy.remove(batch.text(i))) {
                            batch.defer(i, new DestinationDownException("busy", null));
                          } else {
                            stored.add(batch.text(i));
                          }
                        }),
        Map.of());

    logTogether(numbered("event", 30));

    eventually(() -> assertAccounts("test", 30, 0, 0));
    assertThat(stored).containsExactlyInAnyOrderElementsOf(numbered("event", 30));
  }

  @Test
  void anExceptionOfAnyKindLeavesASpoolAsItIs() {
    down = true;
    startAppender(
        context ->
            batch -> {
              if (down && requests.incrementAndGet() % 2 == 0) {
                throw new java.net.ConnectException("refused");
              } else if (down) {
                throw new IllegalStateException("closed");
              }
            },
        spool(true));
    numbered("event", 20).forEach(log::info);
    awaitStatus("is down");

    down = false;

    eventually(() -> assertAccounts("test", 20, 0, 0));
  }

  @Test
  void batchesAreBoundedInEventsAndInBytes() {
    startAppender(
        context -> {
          context.setup().limitBatches(3, 10);
          return batch -> {
            if (down) {
              throw new DestinationDownException("away", null);
            }
            stored.add(IntStream.range(0, batch.size()).mapToObj(batch::text).toList().toString());
          };
        },
        Map.of());

    logTogether(List.of("a", "b", "c", "d", "123456789", "e", "more than ten bytes", "f"));

    eventually(() -> assertAccounts("test", 8, 0, 0));
    assertThat(stored)
        .containsExactly("[a, b, c]", "[d, 123456789]", "[e]", "[more than ten bytes]", "[f]");
  }
}
