package dev.sluice;

import static dev.sluice.testing.Conditions.assertNumbered;
import static dev.sluice.testing.Conditions.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.codahale.metrics.MetricRegistry;
import dev.sluice.config.LoggingConfig;
import dev.sluice.testing.ChildJvm;
import dev.sluice.testing.Gate;
import dev.sluice.testing.LoggingFixture;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Callers in front of a full queue. */
class WaitingForRoomTest extends LoggingFixture {
  @Test
  void theyAreServedInTurnWhateverTheirSize() {
    Gate gate = new Gate();
    startAppender(gate.shut(), Map.of("stallTimeout", "never"));
    List<String> messages = new ArrayList<>(List.of("a".repeat(1_000_000), "b".repeat(1_000_000)));
    messages.forEach(log::info);
    // The first of these does not fit, and those behind it would.
    for (String message : List.of("c".repeat(1_000_000), "d", "e".repeat(200_000), "f")) {
      messages.add(message);
      Thread caller = new Thread(() -> log.info(message));
      caller.start();
      eventually(() -> assertThat(caller.getState()).isEqualTo(Thread.State.TIMED_WAITING));
    }
    gate.open();
    eventually(() -> assertAccounts("test", 6, 0, 0));
    assertThat(gate.lines.stream().map(line -> line.charAt(0)))
        .containsExactly('a', 'b', 'c', 'd', 'e', 'f');
  }

  @Test
  void aPauseOfTheWholeJvmIsNoStall() throws Exception {
    assertThat(ChildJvm.start(dir, Paused.class).succeed().stdout()).isEqualTo("[first, second]\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"queueSize: 16", "async: false"})
  @EnabledForJreRange(min = JRE.JAVA_21, max = JRE.JAVA_25)
  void pinnedVirtualThreadsCannotFreezeThem(String options) throws Exception {
    Files.writeString(
        dir.resolve("sluice.yml"),
        "logging: {appenders: ["
            + file("out", options + ", stallTimeout: never").replace("DIR", ".")
            + "]}");
    ChildJvm.start(
            dir,
            Pinned.class,
            "-XX:+IgnoreUnrecognizedVMOptions",
            "-XX:LockingMode=1",
            "-Djdk.virtualThreadScheduler.parallelism=2")
        .succeed();
    assertNumbered(lines("out.log").stream(), Pinned.THREADS, Pinned.EVENTS);
  }

  /** Stops itself for longer than stallTimeout while a caller waits, and opens the gate after. */
  static final class Paused {
    public static void main(String[] args) throws Exception {
      Gate gate = new Gate();
      Map<String, ?> options = Map.of("queueSize", 1, "stallTimeout", "3s");
      Sluice sluice =
          Sluice.start(
              LoggingConfig.builder().appender(appender("test", gate.shut(), options)).build(),
              new MetricRegistry());
      Thread caller =
          new Thread(
              () -> List.of("first", "second").forEach(LoggerFactory.getLogger("app")::info));
      caller.start();
      while (caller.getState() != Thread.State.TIMED_WAITING) {
        Thread.onSpinWait();
      }
      String script = "kill -STOP $0; sleep 3.5; kill -CONT $0; sleep 0.2";
      new ProcessBuilder("sh", "-c", script, "" + ProcessHandle.current().pid()).start().waitFor();
      gate.open();
      caller.join();
      sluice.close();
      System.out.println(gate.lines);
    }
  }

  /** Every other thread logs inside a monitor, and so keeps its carrier while it waits. */
  static final class Pinned {
    static final int THREADS = 100;
    static final int EVENTS = 300;

    public static void main(String[] args) throws Exception {
      Logger log = LoggerFactory.getLogger("app");
      ExecutorService threads =
          (ExecutorService)
              Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
      for (int i = 0; i < THREADS; i++) {
        int thread = i;
        Runnable calls =
            () -> IntStream.range(0, EVENTS).forEach(n -> log.info("{} {}", thread, n));
        threads.execute(
            thread % 2 == 0
                ? calls
                : () -> {
                  synchronized (calls) {
                    calls.run();
                  }
                });
      }
      threads.shutdown();
      threads.awaitTermination(1, TimeUnit.HOURS);
    }
  }
}
