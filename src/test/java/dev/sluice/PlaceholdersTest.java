package dev.sluice;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.LoggingFixture;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.Random;
import org.apache.logging.log4j.message.ParameterizedMessage;
import org.junit.jupiter.api.Test;

class PlaceholdersTest extends LoggingFixture {
  private static final String OUT = "appenders: [" + file("out", "logFormat: '%m|%ex{0}%n'") + "]";

  @Test
  void log4jsRulesGiveLog4jsMessages() {
    start("placeholders: log4j\n" + OUT);
    Random random = new Random(1);
    String[] pieces = {"{}", "{}", "\\{}", "\\\\", "\\a", "{", "}", "a"};
    Object[] values = {1, "x\\{}", null, new int[] {1, 2}, new Date(86_400_123), new Error("why")};
    List<String> expected = new ArrayList<>();
    for (int i = 0; i < 3000; i++) {
      StringBuilder format = new StringBuilder();
      random
          .ints(random.nextInt(6), 0, pieces.length)
          .forEach(piece -> format.append(pieces[piece]));
      // Log4j itself complains on stderr of any other number of arguments.
      int count = ParameterizedMessage.countArgumentPlaceholders(format.toString());
      Object[] arguments =
          random.ints(count, 0, values.length).mapToObj(value -> values[value]).toArray();
      log.info(format.toString(), arguments);
      expected.add(
          new ParameterizedMessage(format.toString(), arguments).getFormattedMessage() + "|");
    }

    assertThat(output().lines()).containsExactlyElementsOf(expected);
  }

  @Test
  void theRulesFollowAReload() {
    start(OUT);
    Runnable calls =
        () -> {
          log.info("{} \\{} {}", 1);
          log.info("{} {}", 1, new Error("used"));
          log.info("{}", 1, new Error("left"));
        };
    calls.run();
    sluice.reload(config("placeholders: log4j\n" + OUT));
    calls.run();

    assertThat(output().lines().filter(line -> !line.isEmpty()))
        .containsExactly(
            "1 \\{} {}|",
            "1 {}|java.lang.Error: used",
            "1|java.lang.Error: left",
            "1 {} {}|",
            "1 java.lang.Error: used|",
            "1|java.lang.Error: left");
  }
}
