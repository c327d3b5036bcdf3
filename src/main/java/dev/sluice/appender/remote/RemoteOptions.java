package dev.sluice.appender.remote;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import dev.sluice.config.DataSize;
import dev.sluice.internal.delivery.Shaping;
import dev.sluice.internal.delivery.Spooling;
import dev.sluice.internal.delivery.Wiring;
import dev.sluice.layout.json.JsonLayoutFactory;
import dev.sluice.spi.Appender;
import dev.sluice.spi.AppenderFactory;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.CheckContext;
import dev.sluice.spi.Checkable;
import jakarta.validation.constraints.NotNull;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What all appenders that send events away share. */
abstract class RemoteOptions implements AppenderFactory, Checkable {
  @JsonProperty
  @JsonPropertyDescription(
      "Keeps events on disk until the destination has them, across outages and restarts.")
  private @Nullable SpoolOptions spool;

  @JsonProperty
  @JsonPropertyDescription("How long one batch may take before the destination counts as down.")
  private Duration timeout = Duration.ofSeconds(10);

  static final class SpoolOptions implements Checkable {
    @JsonProperty
    @JsonPropertyDescription("A folder for this appender alone.")
    @NotNull
    private @Nullable Path directory;

    @JsonProperty
    @JsonPropertyDescription("Beyond this the oldest events are dropped.")
    private DataSize maxSize = new DataSize(1L << 30);

    @Override
    public void check(CheckContext context) {
      if (maxSize.bytes() < 1 << 20) {
        context.error("maxSize", "must be at least 1MiB");
      }
      if (directory != null) {
        context.claimPath("directory", directory.toString());
      }
    }
  }

  /** Checks the protocol's options, and explains where events go. */
  abstract void checkProtocol(CheckContext context);

  /** Shapes the events, and returns what sends them. It must open no connection yet. */
  abstract Appender sender(Shaping shaping, BuildContext context) throws IOException;

  /** Names the form of the framed bytes in spool files. A form that changes needs a new name. */
  abstract String form();

  /** Checks the options. */
  @Override
  public final void check(CheckContext context) {
    if (timeout.toMillis() < 1 || timeout.toHours() > 0) {
      context.error("timeout", "must be from 1ms to less than an hour");
    }
    checkProtocol(context);
    if (spool != null) {
      context.explain("spools in " + spool.directory + ", up to " + spool.maxSize);
    }
  }

  /** Builds the appender, which connects with its first event. */
  @Override
  public final Appender build(BuildContext context) throws IOException {
    Appender sender = new GuardedSender(sender(Wiring.of(context).shaping(), context));
    return spool == null
        ? sender
        : new Spooling(
            sender, requireNonNull(spool.directory), form(), spool.maxSize.bytes(), context);
  }

  final int timeoutMillis() {
    return (int) timeout.toMillis();
  }

  /** Makes JSON the layout, unless the config names one. */
  static void defaultToJson(Shaping shaping, BuildContext context) {
    if (!shaping.hasLayout() && shaping.logFormat() == null) {
      shaping.replaceLayout(new JsonLayoutFactory().build(context));
    }
  }

  final boolean spools() {
    return spool != null;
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
