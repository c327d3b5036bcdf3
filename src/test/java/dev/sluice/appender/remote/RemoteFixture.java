package dev.sluice.appender.remote;

import static dev.sluice.testing.Conditions.assertNumbered;
import static dev.sluice.testing.Conditions.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.LoggingFixture;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Destinations are servers on loopback ports that the tests hold. */
abstract class RemoteFixture extends LoggingFixture {
  static final String HOSTILE = "it's \"quoted\"\n'); DROP TABLE logs; -- é😀";
  static final String SPOOL = "spool: {directory: DIR/spool}";
  static final int EVENTS = 100_000;

  /** Servers in this JVM log too, and must stay out of it. */
  void startRemote(String options) {
    start(
        "level: 'OFF'\nloggers: {com.example: DEBUG}\nappenders: [{name: remote, "
            + options
            + "}]");
  }

  long spooled() {
    return (Long) metrics.getGauges().get("sluice.appender.remote.spool.depth").getValue();
  }

  void logNumbers(int from, int to) {
    IntStream.range(from, to).forEach(n -> log.info("{}", n));
  }

  interface Step {
    void run() throws Exception;
  }

  /**
   * Logs {@link #EVENTS} numbers while the destination goes and comes back, and the application
   * restarts in between.
   */
  void logThroughAnOutage(String options, Step stopDestination, Step startDestination)
      throws Exception {
    startRemote(options + ", " + SPOOL);
    logNumbers(0, 30_000);
    eventually(() -> assertThat(count("remote", "written")).isPositive());
    stopDestination.run();
    logNumbers(30_000, 60_000);
    stop();
    assertThat(count("remote", "written") + spooled()).isEqualTo(60_000);
    startRemote(options + ", " + SPOOL);
    logNumbers(60_000, 80_000);
    startDestination.run();
    logNumbers(80_000, EVENTS);
    eventually(() -> assertThat(count("remote", "written")).isEqualTo(count("remote", "accepted")));
    stop();
  }

  /** Repeats are allowed; the first copies must be whole and in order. */
  static void assertNumbers(Stream<String> received, int count) {
    assertNumbered(received.distinct().map(number -> "0 " + number), 1, count);
  }
}
