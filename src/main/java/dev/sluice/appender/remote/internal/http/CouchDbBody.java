package dev.sluice.appender.remote.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.layout.json.JsonLayoutFactory;
import dev.sluice.spi.AppenderSetup;
import dev.sluice.spi.Batch;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.DestinationDownException;
import dev.sluice.spi.RefusedException;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** CouchDB's {@code _bulk_docs}. A framed event is a document that begins with its id. */
public record CouchDbBody() implements HttpBody {
  private static final String BEFORE_ID = "{\"_id\":\"";

  @Override
  public void setUp(AppenderSetup setup, BuildContext context) {
    setup.defaultLayout(new JsonLayoutFactory());
    JsonObjects objects = new JsonObjects(setup);
    DocumentIds ids = new DocumentIds();
    setup.frame(
        "couchdb",
        (event, line) -> {
          byte[] object =
              JsonObjects.withoutReserved(objects.take(line), name -> name.startsWith("_"));
          String members = new String(object, 1, object.length - 1, UTF_8).strip();
          line.append(BEFORE_ID).append(ids.next(event));
          line.append(members.startsWith("}") ? "\"" : "\",").append(members);
          return true;
        });
  }

  @Override
  public String contentType() {
    return "application/json";
  }

  @Override
  public byte[] join(List<byte[]> events) {
    return HttpBody.joined("{\"docs\":[", events, ',', "]}");
  }

  /** Goes by the ids, since not every server keeps the order of the documents. */
  @Override
  public boolean settle(byte[] answer, Batch batch, HttpFaults faults) throws IOException {
    JsonNode results = JsonObjects.parse(answer);
    if (!results.isArray()) {
      throw faults.down("did not answer as _bulk_docs does", new String(answer, UTF_8));
    }
    Map<String, JsonNode> byId = new HashMap<>();
    results.forEach(result -> byId.put(result.path("id").asText(), result));
    boolean storedAny = false;
    for (int i = 0; i < batch.size(); i++) {
      String document = batch.text(i);
      String id = document.substring(BEFORE_ID.length(), document.indexOf('"', BEFORE_ID.length()));
      IOException fault = faultOf(byId.get(id), faults);
      if (fault == null) {
        storedAny = true;
      } else {
        batch.defer(i, fault);
      }
    }
    return storedAny;
  }

  private static @Nullable IOException faultOf(@Nullable JsonNode result, HttpFaults faults) {
    if (result == null) {
      return RefusedException.unclear(faults.describe("gave no answer for a document", ""));
    }
    String error = result.path("error").asText();
    // A conflict means that the id is there already, so an earlier try has stored the document.
    if (error.isEmpty() || error.equals("conflict")) {
      return null;
    }
    String message =
        faults.describe("refused a document", error + ": " + result.path("reason").asText());
    return switch (error) {
      case "forbidden", "doc_validation", "bad_request", "document_too_large", "too_large" ->
          RefusedException.ofContent(message);
      case "unauthorized" -> new DestinationDownException(message, null);
      default -> RefusedException.unclear(message);
    };
  }
}
