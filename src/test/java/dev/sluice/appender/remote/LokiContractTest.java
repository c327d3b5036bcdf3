package dev.sluice.appender.remote;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.appender.remote.HttpIntake.Reply;
import dev.sluice.appender.remote.HttpIntake.Request;
import dev.sluice.testing.Json;
import java.util.HashSet;
import java.util.Set;

/** Like Loki, the server stores the valid entries of a request that it refuses, and none twice. */
class LokiContractTest extends HttpMockContract {
  private static final int MAX_LINE_CHARS = 256 * 1024;

  private final Set<String> entries = new HashSet<>();

  @Override
  String format() {
    return "loki";
  }

  @Override
  String poison() {
    return "x".repeat(MAX_LINE_CHARS);
  }

  @Override
  Reply answer(Request request) {
    Reply reply = new Reply(204, "");
    for (JsonNode stream : Json.parse(request.text()).get("streams")) {
      for (JsonNode entry : stream.get("values")) {
        String line = entry.get(1).asText();
        if (line.length() > MAX_LINE_CHARS) {
          reply = new Reply(400, "max entry size exceeded\n");
        } else if (entries.add(stream.get("stream") + " " + entry)) {
          messages.add(Json.parse(line).get("message").asText());
        }
      }
    }
    return reply;
  }
}
