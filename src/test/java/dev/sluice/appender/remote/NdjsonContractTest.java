package dev.sluice.appender.remote;

import dev.sluice.appender.remote.HttpIntake.Reply;
import dev.sluice.appender.remote.HttpIntake.Request;
import dev.sluice.testing.Json;

/** The server stands behind a proxy that takes bodies of up to 1 MiB. */
class NdjsonContractTest extends HttpMockContract {
  private static final int MAX_BODY_BYTES = 1 << 20;

  @Override
  String format() {
    return "ndjson";
  }

  @Override
  String poison() {
    return "x".repeat(MAX_BODY_BYTES);
  }

  @Override
  Reply answer(Request request) {
    if (request.body().length > MAX_BODY_BYTES) {
      return new Reply(413, "<h1>Too large</h1>");
    }
    messages.addAll(
        request.text().lines().map(line -> Json.parse(line).get("message").asText()).toList());
    return Reply.OK;
  }
}
