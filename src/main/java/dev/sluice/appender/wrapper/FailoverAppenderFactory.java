package dev.sluice.appender.wrapper;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.sluice.spi.Appender;
import dev.sluice.spi.AppenderFactory;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.CheckContext;
import dev.sluice.spi.Checkable;
import java.time.Duration;

/** The {@code failover} appender. */
@JsonTypeName("failover")
@JsonClassDescription(
    "Sends events to the first of its appenders. What that fails on or drops goes to the next, even"
        + " from its queue.")
public final class FailoverAppenderFactory extends WrapperOptions
    implements AppenderFactory, Checkable {
  @JsonProperty
  @JsonPropertyDescription("How long an appender that has lost an event is passed over.")
  private Duration retryInterval = Duration.ofSeconds(30);

  @Override
  public void check(CheckContext context) {
    checkWrapping(context, false, 2);
  }

  @Override
  public Appender build(BuildContext context) {
    return new FailoverAppender(behind(context), retryInterval, context);
  }
}
