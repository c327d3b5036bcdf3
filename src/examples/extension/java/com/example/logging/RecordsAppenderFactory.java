package com.example.logging;

import com.fasterxml.jackson.annotation.JsonTypeName;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.sluice.config.TlsOptions;
import dev.sluice.layout.json.JsonLayoutFactory;
import dev.sluice.spi.Appender;
import dev.sluice.spi.AppenderFactory;
import dev.sluice.spi.AppenderSetup;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.CheckContext;
import dev.sluice.spi.Checkable;
import dev.sluice.spi.DestinationDownException;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import java.io.IOException;
import java.net.InetSocketAddress;
import javax.net.ssl.SSLSocket;

@JsonTypeName("records")
public record RecordsAppenderFactory(
    @NotBlank String host, @Min(1) int port, @JsonUnwrapped TlsOptions tls)
    implements AppenderFactory, Checkable {
  @Override
  public void check(CheckContext context) {
    context.destination("tcp://" + host + ":" + port);
  }

  @Override
  public Appender build(BuildContext context) throws IOException {
    AppenderSetup setup = context.setup();
    setup.defaultLayout(new JsonLayoutFactory());
    setup.frame(
        "counted",
        (event, line) -> {
          String prefix = line.length() + " ";
          line.append(prefix + line.takeFrom(0));
          return true;
        });
    var ssl = tls.sslContext();
    var parameters = tls.sslParameters(ssl);
    return batch -> {
      try (SSLSocket socket = (SSLSocket) ssl.getSocketFactory().createSocket()) {
        socket.setSSLParameters(parameters);
        socket.setSoTimeout(10_000);
        socket.connect(new InetSocketAddress(host, port), 10_000);
        int start = batch.start(0);
        socket.getOutputStream().write(batch.bytes(), start, batch.end(batch.size() - 1) - start);
        socket.shutdownOutput();
        socket.getInputStream().readAllBytes(); // The collector closes once it has the batch.
      } catch (IOException e) {
        throw new DestinationDownException(host + ":" + port + " took no batch", e);
      }
    };
  }
}
