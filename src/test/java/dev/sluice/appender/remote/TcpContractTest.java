package dev.sluice.appender.remote;

import dev.sluice.testing.Json;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;

class TcpContractTest extends DeliveryContract {
  @AutoClose private Collector collector;
  @AutoClose private Relay relay;

  Collector collector() throws IOException {
    return new Collector();
  }

  String type() {
    return "type: tcp";
  }

  @BeforeEach
  void serve() throws IOException {
    collector = collector();
    relay = new Relay(() -> collector.port);
  }

  @Override
  String options() {
    return type() + ", layout: json, host: localhost, port: " + relay.port();
  }

  @Override
  List<String> stored() {
    return Collector.wholeLines(collector.text())
        .map(line -> Json.parse(line).get("message").asText())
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
}
