package dev.sluice.appender.remote;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.sluice.spi.Appender;
import dev.sluice.spi.AppenderSetup;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.CheckContext;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotEmpty;
import java.io.IOException;

/** The {@code udp} appender. */
@JsonTypeName("udp")
@JsonClassDescription("Sends the layout's output for each event as a datagram.")
public final class UdpAppenderFactory extends RemoteOptions {
  @JsonProperty
  @JsonPropertyDescription("The collector.")
  @NotEmpty
  private String host = "localhost";

  @JsonProperty
  @JsonPropertyDescription("Its port.")
  @Min(1)
  @Max(65_535)
  private int port = 514;

  @Override
  void checkProtocol(CheckContext context) {
    checkHost(context, host);
    context.explain("sends to " + host + ":" + port + " over UDP");
  }

  @Override
  Appender sender(AppenderSetup setup, BuildContext context) throws IOException {
    setup.frame("stream", Parts.UNCHANGED);
    return new DatagramSender(host, port, false);
  }
}
