package dev.sluice;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.spi.ContextProvider;
import dev.sluice.testing.ExampleExtension;
import dev.sluice.testing.LoggingFixture;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.slf4j.MDC;

public class ContextProviderTest extends LoggingFixture {
  private static volatile Supplier<String> context;
  private static final AtomicInteger ASKED = new AtomicInteger();

  /** Gives what the test says. */
  public static final class Scripted implements ContextProvider<String> {
    @Override
    public String current() {
      return context.get();
    }

    @Override
    public Map<String, String> entries(String user) {
      ASKED.incrementAndGet();
      return user.equals("broken") ? null : Map.of("user", user, "initial", user.substring(0, 1));
    }
  }

  private void startWith(String options, String... providers) throws IOException {
    context = () -> null;
    ASKED.set(0);
    Path services = Files.createDirectories(dir.resolve("META-INF/services"));
    Files.write(services.resolve(ContextProvider.class.getName()), List.of(providers));
    ClassLoader before = Thread.currentThread().getContextClassLoader();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {dir.toUri().toURL()}, before)) {
      Thread.currentThread().setContextClassLoader(loader);
      start(
          options
              + "\nappenders: ["
              + file("out", "logFormat: '%m %X{user}/%X{initial}/%X{own}%n'")
              + "]");
    } finally {
      Thread.currentThread().setContextClassLoader(before);
    }
  }

  @Test
  void eventsFollowTheContextWhoseEntriesAreAskedForOnce() throws IOException {
    startWith("", Scripted.class.getName());
    log.info("none");
    context = () -> new String("ann");
    log.info("first");
    sluice.reload(
        config(
            "appenders: [" + file("out", "logFormat: '%m %X{user}/%X{initial}/%X{own}%n'") + "]"));
    MDC.put("own", "1");
    Log.info("second");
    assertThat(MDC.getCopyOfContextMap()).containsOnlyKeys("own");
    context = () -> "bob";
    log.info("other");
    MDC.put("user", "eve");
    log.info("overridden");
    MDC.remove("user");
    context = () -> null;
    log.info("ended");

    assertThat(output().lines())
        .containsExactly(
            "none //",
            "first ann/a/",
            "second ann/a/1",
            "other bob/b/1",
            "overridden eve//1",
            "ended //1");
    assertThat(ASKED).hasValue(2);
  }

  @Test
  void masksApplyToProvidedEntries() throws IOException {
    startWith("masks: [{keys: [user]}]", Scripted.class.getName());
    context = () -> "ann";
    log.info("masked");
    assertThat(output()).isEqualTo("masked ***/a/\n");
  }

  @Test
  void aProviderThatThrowsOrLogsCostsNoEvent() throws IOException {
    startWith("", "no.such.Provider", Scripted.class.getName());
    context =
        () -> {
          log.info("inner");
          return "ann";
        };
    log.info("outer");
    context =
        () -> {
          throw new NoClassDefFoundError("gone");
        };
    log.info("thrown");
    context = () -> "broken";
    log.info("no entries");
    context = () -> "ann";
    log.info("recovered");

    awaitStatus("a provider cannot be loaded");
    awaitStatus(Scripted.class.getName() + " failed");
    assertThat(output().lines())
        .containsExactly(
            "inner //", "outer ann/a/", "thrown //", "no entries //", "recovered ann/a/");
  }

  @Test
  void theExampleOfTheManualAddsItsKeys() throws Exception {
    ClassLoader loader =
        ExampleExtension.withItsTypes(
            () -> {
              startFile("logFormat: '%X{job} %X{attempt} %m'");
              return Thread.currentThread().getContextClassLoader();
            });
    Class<?> job = loader.loadClass("com.example.logging.Job");
    Runnable work = () -> log.info("working");
    job.getMethod("run", Runnable.class)
        .invoke(job.getConstructors()[0].newInstance("import", 2), work);
    assertThat(output()).isEqualTo("import 2 working");
  }
}
