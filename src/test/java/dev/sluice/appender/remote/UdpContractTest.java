package dev.sluice.appender.remote;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;

/** UDP sees neither an outage nor a slow peer. */
class UdpContractTest extends DeliveryContract {
  @AutoClose private DatagramCollector collector;

  @BeforeEach
  void serve() throws IOException {
    collector = new DatagramCollector();
  }

  @Override
  String options() {
    return "type: udp, logFormat: '%m', " + collector.address();
  }

  @Override
  List<String> stored() {
    return collector.datagrams.stream().map(bytes -> new String(bytes, UTF_8)).toList();
  }

  @Override
  Relay relay() {
    return null;
  }

  @Override
  void beginOutage() {}

  @Override
  void endOutage() {}

  @Override
  void setSlow(boolean slow) throws IOException {
    if (slow) {
      collector.assumeRoomForABurst();
    }
  }

  @Override
  boolean noticesOutages() {
    return false;
  }

  @Override
  String poison() {
    return "x".repeat(70_000);
  }
}
