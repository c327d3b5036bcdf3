package dev.sluice.appender.remote;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;

class SmtpContractTest extends DeliveryContract {
  @AutoClose private ScriptedMailServer server;
  @AutoClose private Relay relay;

  @BeforeEach
  void serve() throws IOException {
    server = new ScriptedMailServer();
    server.toText =
        text -> text.equals(poison()) ? "554 5.7.1 looks like spam" : ScriptedMailServer.OK;
    relay = new Relay(server::port);
  }

  @Override
  String options() {
    return "type: smtp, from: app@example.com, to: [oncall@example.com], security: none, trigger:"
        + " INFO, size: 1, minInterval: 0s, logFormat: '%m', host: 127.0.0.1, port: "
        + relay.port();
  }

  @Override
  List<String> stored() {
    return server.mails.stream().map(ScriptedMailServer.Mail::text).toList();
  }

  @Override
  Relay relay() {
    return relay;
  }

  /** Mail has one kind of line break. */
  @Override
  String asStored(String message) {
    return message.replaceAll("\r?\n", "\r\n");
  }
}
