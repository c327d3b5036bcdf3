package dev.sluice.appender.wrapper;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.spi.Wrapper;
import dev.sluice.testing.ExampleExtension;
import dev.sluice.testing.LoggingFixture;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.slf4j.MDC;

/** Wrappers that use nothing but the public SPI. */
class ContributedWrapperTest extends LoggingFixture {
  @Test
  void theExampleChangesEventsOnlyBehindIt() throws IOException {
    String format = "logFormat: '%t %X{trace} %m%n'";
    String block =
        "appenders: [{type: short-id, key: trace, appender: "
            + file("out", format)
            + "}, "
            + file("plain", format)
            + "]";
    start(ExampleExtension.withItsTypes(() -> config(block)));
    MDC.put("trace", "0123456789abcdef");
    log.info("paid");
    String thread = Thread.currentThread().getName();
    assertThat(output()).isEqualTo(thread + " 01234567 paid\n");
    assertThat(text("plain.log")).isEqualTo(thread + " 0123456789abcdef paid\n");
    assertAccounts("short-id", 1, 0, 0);
  }

  @Test
  void itRunsOnTheCallingThreadAndItsResultsAreItsAccounts() {
    List<Thread> threads = new ArrayList<>();
    startAppender(
        context -> {
          context.onStop(() -> context.release(Wrapper.Result.PASSED_ON, 1));
          return (Wrapper)
              event -> {
                threads.add(Thread.currentThread());
                return Wrapper.Result.valueOf(event.message());
              };
        },
        Map.of());
    List.of("PASSED_ON", "HELD", "UNROUTED", "UNNEEDED", "throws").forEach(log::info);
    assertThat(threads).hasSize(5).containsOnly(Thread.currentThread());
    assertThat(gauge("test", "queue.depth")).isOne();
    stop();
    assertAccounts("test", 2, 2, 1);
    assertThat(status).anyMatch(entry -> entry.contains("1 because they had no route"));
  }
}
