package dev.sluice.slf4j;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.ChildJvm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slf4j.ILoggerFactory;
import org.slf4j.IMarkerFactory;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.Marker;
import org.slf4j.spi.MDCAdapter;
import org.slf4j.spi.SLF4JServiceProvider;

/** Events that are logged while SLF4J binds. */
class ReplayTest {
  @TempDir Path dir;

  @Test
  void theyKeepAllThatSlf4jKeptAndTakeNothingFromTheBinder() throws Exception {
    Files.writeString(
        dir.resolve("sluice.yml"),
        "logging: {appenders: [{type: console, logFormat:"
            + " '%epoch|%p|%t|%c|%marker|%X|%M|%m|%ex{0}%n'}]}");
    ChildJvm jvm =
        ChildJvm.start(dir, Interrupted.class, "-Dslf4j.provider=" + Interrupted.class.getName())
            .succeed();
    List<String> lines = jvm.stdout().lines().filter(line -> !line.isEmpty()).toList();
    assertThat(lines.stream().map(line -> line.substring(line.indexOf('|') + 1)))
        .containsExactly(
            "WARN|other|early|M||?|a 1|java.lang.Error: e",
            "INFO|other|early|||?|b|",
            "INFO|main|late||k=v|main|c|");
    assertThat(timeOf(lines.get(1)))
        .isLessThanOrEqualTo(Long.parseLong(Files.readString(dir.resolve("time"))));
  }

  private static long timeOf(String line) {
    return Long.parseLong(line.substring(0, line.indexOf('|')));
  }

  /** A provider that lets another thread log in the middle of the binding. */
  public static final class Interrupted implements SLF4JServiceProvider {
    private static long loggedBy;
    private final SLF4JServiceProvider real = new SluiceServiceProvider();

    public static void main(String[] args) throws IOException {
      LoggerFactory.getLogger("late").info("c");
      Files.writeString(Path.of("time"), Long.toString(loggedBy));
    }

    @Override
    public void initialize() {
      real.getMDCAdapter().put("k", "v");
      Marker marker = real.getMarkerFactory().getMarker("M");
      Semaphore done = new Semaphore(0);
      Runnable calls =
          () -> {
            Logger early = LoggerFactory.getLogger("early");
            early.warn(marker, "a {}", 1, new Error("e"));
            early.debug("off");
            early.info("b");
            done.release();
          };
      new Thread(calls, "other").start();
      done.acquireUninterruptibly();
      loggedBy = System.currentTimeMillis();
    }

    @Override
    public ILoggerFactory getLoggerFactory() {
      return real.getLoggerFactory();
    }

    @Override
    public IMarkerFactory getMarkerFactory() {
      return real.getMarkerFactory();
    }

    @Override
    public MDCAdapter getMDCAdapter() {
      return real.getMDCAdapter();
    }

    @Override
    public String getRequestedApiVersion() {
      return real.getRequestedApiVersion();
    }
  }
}
