package dev.sluice.release.program;

import com.codahale.metrics.MetricRegistry;
import dev.sluice.Sluice;
import dev.sluice.config.LoggingConfig;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.IntStream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Logs the {@link #messages} of a day through {@code app.yml}, with the clock at noon of that day,
 * and prints {@link #DONE}. It closes Sluice when its input ends, unless it is killed first.
 */
public final class NumberedEvents {
  public static final String DONE = "all logged";

  private NumberedEvents() {}

  /** Of many lengths, with characters that need several bytes or an escape. */
  public static List<String> messages(String day) {
    return IntStream.range(0, 60)
        .mapToObj(n -> day + " " + n + " \"é😀\\ " + "x".repeat(n == 30 ? 3000 : n * 3) + ";")
        .toList();
  }

  /** Takes the day, as in 2031-03-04. */
  public static void main(String[] args) throws IOException {
    Clock noon = Clock.fixed(Instant.parse(args[0] + "T12:00:00Z"), ZoneOffset.UTC);
    Sluice sluice =
        Sluice.start(LoggingConfig.load(Path.of("app.yml")), new MetricRegistry(), noon);
    Logger log = LoggerFactory.getLogger("shop");
    List<String> messages = messages(args[0]);
    messages.subList(0, messages.size() - 1).forEach(log::info);
    // An ERROR is what sends a mail.
    log.error(messages.get(messages.size() - 1));
    System.out.println(DONE);
    System.in.readAllBytes();
    sluice.close();
  }
}
