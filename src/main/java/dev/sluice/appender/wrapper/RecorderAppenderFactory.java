package dev.sluice.appender.wrapper;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.sluice.config.DataSize;
import dev.sluice.spi.Appender;
import dev.sluice.spi.AppenderFactory;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.CheckContext;
import dev.sluice.spi.Checkable;
import dev.sluice.spi.Level;
import jakarta.validation.constraints.Min;
import org.jspecify.annotations.Nullable;

/** The {@code recorder} appender. */
@JsonTypeName("recorder")
@JsonClassDescription(
    "Holds back the detail of each request, and writes it only if the request goes wrong. The"
        + " logger's level must let that detail through.")
public final class RecorderAppenderFactory extends WrapperOptions
    implements AppenderFactory, Checkable {
  @JsonProperty
  @JsonPropertyDescription(
      "The MDC key that tells requests apart. Without it there is one history for all.")
  private @Nullable String key;

  @JsonProperty
  @JsonPropertyDescription("How many of a request's latest events are held.")
  @Min(1)
  private int size = 100;

  @JsonProperty
  @JsonPropertyDescription("Events from this level up are passed on at once.")
  private Level passThrough = Level.INFO;

  @JsonProperty
  @JsonPropertyDescription(
      "An event from this level up has its request's history written before it.")
  private Level trigger = Level.ERROR;

  @JsonProperty
  @JsonPropertyDescription(
      "Roughly the most memory for all histories. The requests that have been quiet longest are"
          + " forgotten first.")
  private DataSize maxMemory = new DataSize(16 << 20);

  @Override
  public void check(CheckContext context) {
    checkWrapping(context, false, 1);
    if (!trigger.isAtLeast(passThrough)) {
      context.error("trigger", "must not be below passThrough, which is " + passThrough);
    }
    if (Level.TRACE.isAtLeast(passThrough)) {
      context.warn("passThrough", "lets every event pass at once, so the recorder holds none");
    } else {
      context.expectsLevel("passThrough", Level.values()[passThrough.ordinal() - 1]);
    }
    if (trigger == Level.OFF) {
      context.warn("trigger", "is a level that no event has, so no history is ever written");
    }
  }

  @Override
  public Appender build(BuildContext context) {
    return new RecorderAppender(
        new Histories(size, maxMemory.bytes()), key, passThrough, trigger, toAll(context), context);
  }
}
