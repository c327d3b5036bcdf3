package dev.sluice.appender.file.policy;

import static java.util.Objects.requireNonNull;

import com.cronutils.model.CronType;
import com.cronutils.model.definition.CronDefinitionBuilder;
import com.cronutils.model.time.ExecutionTime;
import com.cronutils.parser.CronParser;
import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.sluice.internal.rolling.TimePolicy;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.CheckContext;
import dev.sluice.spi.Checkable;
import dev.sluice.spi.RollingPolicy;
import dev.sluice.spi.RollingPolicyFactory;
import jakarta.validation.constraints.NotNull;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/** The {@code cron} rolling policy. */
@JsonTypeName("cron")
@JsonClassDescription("Rolls by a cron expression. It needs `com.cronutils:cron-utils`.")
public final class CronPolicyFactory extends TimeOptions
    implements RollingPolicyFactory, Checkable {
  @JsonProperty
  @JsonPropertyDescription("Five fields as in Unix, or six or seven as in Quartz and Log4j 2.")
  @NotNull
  private @Nullable String expression;

  @Override
  public void check(CheckContext context) {
    if (context.requireLibrary("com.cronutils.parser.CronParser", "com.cronutils:cron-utils:9.2.1")
        && expression != null) {
      try {
        if (Library.policy(expression, ZoneOffset.UTC).nextRoll(Instant.EPOCH) == null) {
          context.error("expression", "never comes; check its day and month");
        }
      } catch (RuntimeException e) {
        context.error(
            "expression", "is not a cron expression, such as \"30 3 * * *\": " + e.getMessage());
      }
    }
  }

  @Override
  public RollingPolicy build(BuildContext context) {
    return Library.policy(requireNonNull(expression), zone(context));
  }

  /** Apart, so that the factory loads without the library. */
  private static final class Library {
    static RollingPolicy policy(String expression, ZoneId zone) {
      CronType dialect =
          expression.strip().split("\\s+", -1).length <= 5 ? CronType.UNIX : CronType.QUARTZ;
      ExecutionTime times =
          ExecutionTime.forCron(
              new CronParser(CronDefinitionBuilder.instanceDefinitionFor(dialect))
                  .parse(expression)
                  .validate());
      return new TimePolicy(
          since ->
              times
                  .nextExecution(since.truncatedTo(ChronoUnit.SECONDS).atZone(zone))
                  .map(ZonedDateTime::toInstant)
                  .orElse(null));
    }
  }
}
