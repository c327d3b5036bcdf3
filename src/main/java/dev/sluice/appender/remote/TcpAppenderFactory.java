package dev.sluice.appender.remote;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.sluice.config.DataSize;
import dev.sluice.spi.Appender;
import dev.sluice.spi.AppenderSetup;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.CheckContext;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotEmpty;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** The {@code tcp} appender. */
@JsonTypeName("tcp")
@JsonClassDescription("Writes the layout's output to a TCP connection.")
public final class TcpAppenderFactory extends RemoteOptions {
  @JsonProperty
  @JsonPropertyDescription("The collector.")
  @NotEmpty
  private String host = "localhost";

  @JsonProperty
  @JsonPropertyDescription("Its port.")
  @Min(1)
  @Max(65_535)
  private int port = 4560;

  @JsonProperty
  @JsonPropertyDescription("How long connecting may take.")
  private Duration connectionTimeout = Duration.ofMillis(500);

  @JsonProperty
  @JsonPropertyDescription("The size of the socket's buffer; the system's choice unless set.")
  private @Nullable DataSize sendBufferSize;

  @JsonProperty
  @JsonPropertyDescription("Accepted for Dropwizard's sake. Every batch is flushed.")
  @SuppressWarnings("UnusedVariable")
  private boolean immediateFlush = true;

  @Override
  void checkProtocol(CheckContext context) {
    checkHost(context, host);
    context.explain("sends to " + host + ":" + port + " over TCP");
  }

  @Override
  Appender sender(AppenderSetup setup, BuildContext context) {
    setup.frame("stream", Parts.UNCHANGED);
    return new StreamSender(
        new StreamSender.Peer(
            host, port, null, millis(connectionTimeout), timeoutMillis(), bytes(sendBufferSize)),
        context);
  }

  static int millis(Duration time) {
    return (int) Math.min(Integer.MAX_VALUE, time.toMillis());
  }

  static int bytes(@Nullable DataSize size) {
    return size == null ? 0 : (int) Math.min(Integer.MAX_VALUE, size.bytes());
  }
}
