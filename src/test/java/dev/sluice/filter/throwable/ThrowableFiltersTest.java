package dev.sluice.filter.throwable;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.LoggingFixture;
import java.io.IOException;
import java.util.Arrays;
import java.util.concurrent.CompletionException;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ThrowableFiltersTest extends LoggingFixture {
  private static <T extends Throwable> T at(T thrown, String... classes) {
    thrown.setStackTrace(
        Arrays.stream(classes)
            .map(name -> new StackTraceElement(name, "run", null, -1))
            .toArray(StackTraceElement[]::new));
    return thrown;
  }

  private final Exception failure =
      at(
          new CompletionException("outer", at(new IOException("inner"), "shop.Db", "lib.Io")),
          "shop.Api",
          "lib.Pool",
          "library.Main");

  /** The messages and the frames' classes, in order. */
  private static String outline(String trace) {
    return Pattern.compile("outer|inner|(?<=at )[\\w.]+(?=\\.run)")
        .matcher(trace)
        .results()
        .map(MatchResult::group)
        .collect(Collectors.joining(" "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {type: keep, names: [shop]}                                       | outer shop.Api inner shop.Db
          {type: strip, names: [lib, shop.Db]}                              | outer shop.Api library.Main inner
          {type: unpack, names: [java.util.concurrent.CompletionException]} | inner shop.Db lib.Io
          {type: unpack, names: [java.io]}, {type: depth, frames: 0}        | outer inner
          keep                                                              | outer inner
          strip                                                             | outer shop.Api lib.Pool library.Main inner shop.Db lib.Io
          dropCause                                                         | outer shop.Api lib.Pool library.Main
          {type: depth, frames: 1, causes: 0}                               | outer shop.Api
          unpack, {type: keep, names: [lib]}                                | inner lib.Io
          """)
  void aChainShapesTheTrace(String filters, String expected) {
    startFile("throwableFilters: [" + filters + "]");
    log.error("failed", failure);
    assertThat(outline(output())).isEqualTo(expected);
  }

  @Test
  void thoseForAllComeBeforeAnAppendersOwn() {
    start(
        "throwableFilters: [unpack]\nappenders: ["
            + file("all", "name: all")
            + ", "
            + file("own", "name: own, throwableFilters: [{type: depth, frames: 1}]")
            + "]");
    log.error("failed", failure);
    stop();
    assertThat(outline(text("all.log"))).isEqualTo("inner shop.Db lib.Io");
    assertThat(outline(text("own.log"))).isEqualTo("inner shop.Db");
  }
}
