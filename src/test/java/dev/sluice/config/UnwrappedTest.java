package dev.sluice.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonTypeName;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.sluice.config.internal.reference.OptionInfo;
import dev.sluice.spi.Appender;
import dev.sluice.spi.AppenderFactory;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.CheckContext;
import dev.sluice.spi.Checkable;
import dev.sluice.testing.LoggingFixture;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotNull;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A contributed factory that takes a group of options into its own map. */
class UnwrappedTest extends LoggingFixture {
  private final ClassLoader original = Thread.currentThread().getContextClassLoader();

  static final class Retries implements Checkable {
    @JsonProperty("retries")
    @JsonAlias("tries")
    @Min(1)
    int count = 3;

    @JsonProperty Duration pause = Duration.ofSeconds(1);
    @JsonProperty @NotNull String policy;
    @JsonProperty String label = "inner";

    @Override
    public void check(CheckContext context) {
      if (pause.isZero()) {
        context.error("pause", "must not be zero");
      }
    }
  }

  @JsonTypeName("grouped")
  public static final class GroupedFactory implements AppenderFactory {
    @JsonUnwrapped @Valid Retries retries = new Retries();

    @JsonProperty
    @Min(0)
    int count;

    @JsonProperty String label = "outer";

    @Override
    public Appender build(BuildContext context) {
      context.report(
          dev.sluice.spi.Level.WARN,
          retries.count + " " + retries.pause + " " + retries.label + " " + count + " " + label,
          null);
      return batch -> {};
    }
  }

  @BeforeEach
  void contribute() throws IOException {
    Path services = Files.createDirectories(dir.resolve("META-INF/services"));
    Files.writeString(
        services.resolve(AppenderFactory.class.getName()), GroupedFactory.class.getName());
    Thread.currentThread()
        .setContextClassLoader(new URLClassLoader(new URL[] {dir.toUri().toURL()}, original));
  }

  @AfterEach
  void restoreLoader() {
    Thread.currentThread().setContextClassLoader(original);
  }

  @Test
  void itsKeysAreFlatAndTheOwnersNamesWin() {
    start("appenders: [{type: grouped, tries: 5, pause: 2m, policy: p, count: 7, label: mine}]");
    awaitStatus("5 PT2M inner 7 mine");
  }

  @Test
  void eachMistakeIsReportedOnceAtItsLine() {
    assertThat(
            report(
                """
                appenders:
                  - type: grouped
                    count: 1
                    retries: 0
                    pause: 0s
                    polcy: p
                """))
        .contains("4 problems", "policy is required", "did you mean \"policy\"", "must not be zero")
        .containsPattern(":5:\\d+ +logging.appenders\\[0].retries")
        .containsPattern(":6:\\d+ +logging.appenders\\[0].pause");
  }

  @Test
  void aReadyFactorysGroupIsCheckedToo() {
    assertThatThrownBy(() -> startAppender(new GroupedFactory(), Map.of()))
        .hasMessageContaining("policy is required");
  }

  @Test
  void theReferenceShowsItsDefaults() {
    assertThat(OptionInfo.of(GroupedFactory.class))
        .extracting(info -> info.option().name(), OptionInfo::defaultValue, OptionInfo::required)
        .containsExactlyInAnyOrder(
            tuple("retries", "3", false),
            tuple("pause", "1s", false),
            tuple("policy", "", true),
            tuple("count", "0", false),
            tuple("label", "outer", false));
  }
}
