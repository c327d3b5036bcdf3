package dev.sluice.appender.remote;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import dev.sluice.spi.CheckContext;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotEmpty;

/** The collector's address, for the appenders that write the layout's output to a socket. */
abstract class SocketOptions extends RemoteOptions {
  @JsonProperty
  @JsonPropertyDescription("The collector.")
  @NotEmpty
  String host = "localhost";

  @JsonProperty
  @JsonPropertyDescription("Its port.")
  @Min(1)
  @Max(65_535)
  int port;

  private final String protocol;

  SocketOptions(String protocol, int defaultPort) {
    this.protocol = protocol;
    port = defaultPort;
  }

  @Override
  final void checkProtocol(CheckContext context) {
    checkHost(context, host);
    // One port cannot serve both, so a change from tcp to tls keeps the destination.
    context.destination(address(protocol.equals("UDP") ? "udp" : "tcp", host, port));
    context.explain("sends to " + host + ":" + port + " over " + protocol);
  }
}
