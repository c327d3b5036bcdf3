package dev.sluice.appender.remote;

import static dev.sluice.testing.Conditions.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.ChildJvm;
import java.nio.file.Files;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What every network appender must do, against its real server or a faithful mock. A server may
 * last for all the tests of a class, since each test's messages begin with a tag of its own.
 */
abstract class DeliveryContract extends RemoteFixture {
  private static final AtomicInteger TESTS = new AtomicInteger();

  private final String tag = "t" + TESTS.incrementAndGet() + ":";

  /** The appender's keys, for the inside of a flow map. It reaches the server through the relay. */
  abstract String options();

  /** The message of every event that the server has, as often as it has it. */
  abstract List<String> stored() throws Exception;

  /** Null for a destination that no relay can stand before, which overrides the next three. */
  abstract Relay relay();

  void beginOutage() throws Exception {
    relay().close();
  }

  void endOutage() throws Exception {
    relay().open();
  }

  void setSlow(boolean slow) throws Exception {
    relay().slow = slow;
  }

  /** False for a protocol that cannot tell that nobody is there. */
  boolean noticesOutages() {
    return true;
  }

  /** Whether {@link #stored} has the events in the order in which they came. */
  boolean keepsOrder() {
    return true;
  }

  /** Whether the server refuses {@link #poison}. If not, that must just do the others no harm. */
  boolean refusesPoison() {
    return true;
  }

  /** A message that the server, as the test has set it up, never takes. */
  String poison() {
    return "poison";
  }

  /** How a message reads at the server, for a protocol that must escape it. */
  String asStored(String message) {
    return message;
  }

  @AfterEach
  void mendTheWay() throws Exception {
    setSlow(false);
    endOutage();
  }

  @Test
  void textStaysText() {
    String text = tag + HOSTILE + " ${jndi:x} %n {\"a\": 1}\r\n.\r\n\\";
    startRemote(options());
    log.info("{}", text);
    log.info(tag + "next");

    assertArrived(List.of(asStored(text), tag + "next"));
    eventually(() -> assertAccounts("remote", 2, 0, 0));
  }

  @Test
  void eventsWaitThroughAnOutage() throws Exception {
    startRemote(options());
    logAll(messages(0, 20));
    assertArrived(messages(0, 20));
    eventually(() -> assertAccounts("remote", 20, 0, 0));

    beginOutage();
    if (noticesOutages()) {
      logAll(messages(20, 40));
      awaitStatus("is down");
      assertThat(count("remote", "written")).isEqualTo(20);
      endOutage();
    } else {
      endOutage();
      logAll(messages(20, 40));
    }

    assertArrived(messages(0, 40));
    eventually(() -> assertAccounts("remote", 40, 0, 0));
  }

  @Test
  void aSpoolOutlivesARestartAndSigkill() throws Exception {
    String options = options() + ", " + SPOOL;
    if (noticesOutages()) {
      beginOutage();
    }
    startRemote(options);
    logAll(messages(0, 20));
    stop();
    Files.writeString(
        dir.resolve("killed.yml"),
        "logging: {level: 'OFF', loggers: {com.example: INFO}, appenders: [{name: remote, async: false, %s}]}"
            .formatted(options.replace("DIR", dir.toString())));
    try (ChildJvm child = ChildJvm.start(dir, Killed.class, "-Dsluice.config=killed.yml", tag)) {
      eventually(() -> assertThat(child.stdout()).as(child.stderr()).contains("logged"));
    }

    endOutage();
    startRemote(options);
    logAll(messages(40, 60));

    // What the killed JVM had sent, but not yet noted, comes twice.
    eventually(
        () ->
            assertThat(arrived().distinct()).containsExactlyInAnyOrderElementsOf(messages(0, 60)));
    if (noticesOutages()) {
      assertArrived(messages(0, 60));
      eventually(() -> assertAccounts("remote", 60, 0, 0));
    }
  }

  @Test
  void poisonEventsFailAlone() {
    startRemote(options() + ", maxEventSize: 8MiB, " + SPOOL);
    log.info("{}", poison());
    logAll(messages(0, 15));
    log.info("{}", poison());
    logAll(messages(15, 30));

    assertArrived(messages(0, 30));
    if (refusesPoison()) {
      eventually(() -> assertAccounts("remote", 30, 0, 2));
    } else {
      eventually(
          () -> assertThat(count("remote", "written") + count("remote", "failed")).isEqualTo(32));
    }
  }

  /** The way takes longer for all of them than the time-out allows for no progress. */
  @Test
  void aSlowPeerGetsEachEventOnce() throws Exception {
    List<String> bulky = messages(0, 100).stream().map(each -> each + "x".repeat(7000)).toList();
    startRemote(options() + ", timeout: 3s");
    setSlow(true);
    logAll(bulky);

    assertArrived(bulky);
    eventually(() -> assertAccounts("remote", 100, 0, 0));
  }

  private List<String> messages(int from, int to) {
    return IntStream.range(from, to).mapToObj(n -> tag + n).toList();
  }

  private void logAll(List<String> messages) {
    messages.forEach(log::info);
  }

  private Stream<String> arrived() throws Exception {
    return stored().stream().filter(message -> message.startsWith(tag));
  }

  private void assertArrived(List<String> expected) {
    eventually(
        () -> {
          if (keepsOrder()) {
            assertThat(arrived()).containsExactlyElementsOf(expected);
          } else {
            assertThat(arrived()).containsExactlyInAnyOrderElementsOf(expected);
          }
        });
  }

  /** Logs, and waits to be killed. */
  static final class Killed {
    private Killed() {}

    public static void main(String[] args) throws InterruptedException {
      Logger log = LoggerFactory.getLogger("com.example.shop.OrderService");
      IntStream.range(20, 40).forEach(n -> log.info(args[0] + n));
      System.out.println("logged");
      Thread.currentThread().join();
    }
  }
}
