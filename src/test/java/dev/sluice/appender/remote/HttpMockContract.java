package dev.sluice.appender.remote;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;

/** The contract, against a mock of one format's server. */
abstract class HttpMockContract extends DeliveryContract {
  final List<String> messages = new CopyOnWriteArrayList<>();
  private final HttpIntake intake = new HttpIntake(this::answer);
  private final Relay relay = new Relay(intake::port);

  abstract String format();

  /** Adds what the server stores to the messages. */
  abstract HttpIntake.Reply answer(HttpIntake.Request request) throws IOException;

  @Override
  String options() {
    return "type: http, url: 'http://127.0.0.1:%d/', format: %s".formatted(relay.port(), format());
  }

  @Override
  List<String> stored() {
    return messages;
  }

  @Override
  Relay relay() {
    return relay;
  }

  /** Runs in place of the inherited step, which would open the relay again. */
  @Override
  @AfterEach
  void mendTheWay() {
    stop();
    relay.close();
    intake.close();
  }
}
