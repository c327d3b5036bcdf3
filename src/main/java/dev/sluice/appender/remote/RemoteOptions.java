package dev.sluice.appender.remote;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import dev.sluice.spi.Appender;
import dev.sluice.spi.AppenderFactory;
import dev.sluice.spi.AppenderSetup;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.CheckContext;
import dev.sluice.spi.Checkable;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;

/** What all appenders that send events away share. */
abstract class RemoteOptions implements AppenderFactory, Checkable {

  @JsonProperty
  @JsonPropertyDescription("How long one batch may take before the destination counts as down.")
  private Duration timeout = Duration.ofSeconds(10);

  @JsonIgnore private boolean spools;

  /** Checks the protocol's options, and explains where events go. */
  abstract void checkProtocol(CheckContext context);

  /** Shapes the events, and returns what sends them. It must open no connection yet. */
  abstract Appender sender(AppenderSetup setup, BuildContext context) throws IOException;

  /** Names the form of the framed bytes in spool files. A form that changes needs a new name. */
  abstract String form();

  /** Checks the options. */
  @Override
  public final void check(CheckContext context) {
    if (timeout.toMillis() < 1 || timeout.toHours() > 0) {
      context.error("timeout", "must be from 1ms to less than an hour");
    }
    checkProtocol(context);
    spools = context.isSet("spool");
  }

  /** Builds the appender, which connects with its first event. */
  @Override
  public final Appender build(BuildContext context) throws IOException {
    context.setup().frame(form(), (event, line) -> true);
    return new GuardedSender(sender(context.setup(), context));
  }

  final int timeoutMillis() {
    return (int) timeout.toMillis();
  }

  final boolean spools() {
    return spools;
  }

  static void checkHost(CheckContext context, String host) {
    if (host.matches("[^:]*:\\d*|.*[/\\s].*")) {
      context.error("host", "must be a name or an address alone; the port has its own option");
    }
  }

  static void refuse(CheckContext context, String why, String... options) {
    Arrays.stream(options).filter(context::isSet).forEach(option -> context.error(option, why));
  }
}
