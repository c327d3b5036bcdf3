package dev.sluice.appender.remote;

import dev.sluice.testing.Json;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;

@Tag("system")
class SyslogContractTest extends DeliveryContract {
  @AutoClose private Rsyslog rsyslog;
  @AutoClose private Relay relay;

  @BeforeEach
  void serve() throws IOException {
    rsyslog = new Rsyslog(dir);
    relay = new Relay(() -> rsyslog.port);
  }

  @Override
  String options() {
    return "type: syslog, protocol: tcp, format: rfc5424, logFormat: '%m', host: 127.0.0.1, port: "
        + relay.port();
  }

  @Override
  List<String> stored() {
    return Collector.wholeLines(text("out.log"))
        .map(line -> Json.parse(line).get("msg").asText())
        .toList();
  }

  @Override
  Relay relay() {
    return relay;
  }

  @Override
  boolean refusesPoison() {
    return false;
  }

  /** Sent whole, it would make rsyslog lose the framing. */
  @Override
  String poison() {
    return "x".repeat(300_000);
  }
}
