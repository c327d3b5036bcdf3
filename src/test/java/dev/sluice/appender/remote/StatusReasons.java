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

/** Collects the causes of a test's status entries, which hold what a server has answered. */
final class StatusReasons implements BeforeEachCallback, AfterEachCallback {
  private final List<String> reasons = new CopyOnWriteArrayList<>();
  private final Consumer<Status> listener = entry -> reasons.add(String.valueOf(entry.cause()));

  @Override
  public void beforeEach(ExtensionContext test) {
    Sluice.addStatusListener(listener);
  }

  @Override
  public void afterEach(ExtensionContext test) {
    Sluice.removeStatusListener(listener);
  }

  String all() {
    return String.join("\n", reasons);
  }

  void await(String part) {
    eventually(() -> assertThat(all()).contains(part));
  }
}
