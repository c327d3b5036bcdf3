package dev.sluice.appender.remote;

import static dev.sluice.testing.Conditions.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.Sluice;
import dev.sluice.spi.Status;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Hears why the status log says that a destination is down. */
final class OutageReasons implements BeforeEachCallback, AfterEachCallback {
  private final List<String> reasons = new CopyOnWriteArrayList<>();
  private final Consumer<Status> listener =
      entry -> {
        if (entry.message().contains("is down")) {
          reasons.add(String.valueOf(entry.cause()));
        }
      };

  @Override
  public void beforeEach(ExtensionContext context) {
    Sluice.addStatusListener(listener);
  }

  @Override
  public void afterEach(ExtensionContext context) {
    Sluice.removeStatusListener(listener);
  }

  /** Awaits an outage that the sender has reported, and not one that refusals have led to. */
  void await(String part) {
    eventually(() -> assertThat(reasons).isNotEmpty());
    assertThat(reasons.get(0))
        .containsIgnoringCase(part)
        .doesNotContain("no other event", "hunter2");
  }
}
