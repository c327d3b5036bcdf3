package dev.sluice.appender.remote;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import dev.sluice.appender.remote.internal.UncheckedFaultGuard;
import dev.sluice.spi.Appender;
import dev.sluice.spi.AppenderFactory;
import dev.sluice.spi.AppenderSetup;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.CheckContext;
import dev.sluice.spi.Checkable;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** What all appenders that send events away share. */
abstract class RemoteOptions implements AppenderFactory, Checkable {
  @JsonProperty
  @JsonPropertyDescription(
      "How long the destination may make no progress before it counts as down.")
  private Duration timeout;

  RemoteOptions() {
    this(Duration.ofSeconds(10));
  }

  RemoteOptions(Duration defaultTimeout) {
    timeout = defaultTimeout;
  }

  /** Checks the protocol's options, declares the destination, and explains where events go. */
  abstract void checkProtocol(CheckContext context);

  /**
   * Calls {@link AppenderSetup#frame} once, and returns what sends the records. It must open no
   * connection yet. Spools hold released forms, so their names and bytes never change.
   */
  abstract Appender sender(AppenderSetup setup, BuildContext context) throws IOException;

  /** Checks the options. */
  @Override
  public final void check(CheckContext context) {
    if (timeout.toMillis() < 1 || timeout.toHours() > 0) {
      context.error("timeout", "must be from 1ms to less than an hour");
    }
    checkProtocol(context);
  }

  /** Builds the appender, which connects with its first event. */
  @Override
  public final Appender build(BuildContext context) throws IOException {
    return new UncheckedFaultGuard(sender(context.setup(), context));
  }

  final int timeoutMillis() {
    return (int) timeout.toMillis();
  }

  /** An address for {@link CheckContext#destination}. Host names are the same in any case. */
  static String address(String scheme, String host, int port) {
    return (scheme + "://" + host + ":" + port).toLowerCase(Locale.ROOT);
  }

  static void checkHost(CheckContext context, String host) {
    if (host.matches("[^:]*:\\d*|.*[/\\s].*")) {
      context.error("host", "must be a name or an address alone; the port has its own option");
    }
  }

  /** Refuses TLS keys on an appender whose other options turn TLS off. */
  static void refuseTls(CheckContext context, String howToTurnOn) {
    refuse(
        context,
        "does nothing without TLS; " + howToTurnOn,
        "caFile",
        "certificateFile",
        "keyStorePath",
        "trustStorePath",
        "supportedProtocols",
        "verifyHostname");
    for (String option :
        List.of(
            "excludedProtocols",
            "supportedCipherSuites",
            "excludedCipherSuites",
            "jceProvider",
            "validatePeers")) {
      if (context.isSet(option)) {
        context.warn(option, "has no effect without TLS; " + howToTurnOn);
      }
    }
  }

  static void refuse(CheckContext context, String why, String... options) {
    Arrays.stream(options).filter(context::isSet).forEach(option -> context.error(option, why));
  }
}
