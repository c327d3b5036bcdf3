package dev.sluice.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.config.DataSize;
import dev.sluice.config.LoggingConfig;
import dev.sluice.config.internal.bind.Durations;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** A size or duration is refused, or else it reads back from the way that it is printed. */
final class Quantities implements FuzzTarget {
  @Override
  public List<String> seeds() {
    return List.of(
        "0",
        "1.5 KiB",
        "9223372036854775807B",
        "5 megabytes",
        "500ms",
        "36500 days",
        "PT1H0.5S",
        "P2D",
        "never");
  }

  @Override
  public void run(byte[] input, Path folder) {
    String text = new String(input, UTF_8);
    Optional<DataSize> size = parsed(text, DataSize::parse);
    Optional<Duration> time = parsed(text, Durations::parse);
    size.ifPresent(read -> assertThat(DataSize.parse(read.toString())).isEqualTo(read));
    time.ifPresent(read -> assertThat(Durations.parse(Durations.format(read))).isEqualTo(read));
    if (size.isPresent() || time.isPresent()) {
      useInOptions(text, folder);
    }
  }

  private static void useInOptions(String value, Path folder) {
    Map<String, ?> appender =
        Map.of(
            "type",
            "file",
            "archivedLogFilenamePattern",
            folder + "/%d-%i",
            "maxFileSize",
            value,
            "totalSizeCap",
            value,
            "retention",
            Map.of("maxAge", value),
            "maxEventSize",
            value,
            "stallTimeout",
            value);
    FuzzTarget.accepts(
        () -> LoggingConfig.builder().set("shutdownTimeout", value).appender(appender).build());
  }

  private static <T> Optional<T> parsed(String text, Function<String, T> parser) {
    try {
      return Optional.of(parser.apply(text));
    } catch (IllegalArgumentException refusal) {
      assertThat(refusal).isNotInstanceOf(NumberFormatException.class);
      return Optional.empty();
    }
  }
}
