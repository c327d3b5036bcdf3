package dev.sluice.appender.remote;

import static dev.sluice.testing.Conditions.eventually;

import dev.sluice.appender.remote.internal.UncheckedFaultGuard;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UncheckedFaultGuardTest extends RemoteFixture {
  @ParameterizedTest
  @CsvSource({"2, 1, 0", "3, 0, 1"})
  void anUncheckedFaultIsTriedAgainButNotForEver(int faults, int written, int failed) {
    AtomicInteger left = new AtomicInteger(faults);
    startAppender(
        context ->
            new UncheckedFaultGuard(
                batch -> {
                  if (left.getAndDecrement() > 0) {
                    throw new AssertionError("the connection is closed");
                  }
                }),
        Map.of());
    log.info("event");
    eventually(() -> assertAccounts("test", written, 0, failed));
  }
}
