package dev.sluice.appender.remote.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.internal.text.JsonText;
import dev.sluice.layout.json.EcsLayoutFactory;
import dev.sluice.spi.AppenderSetup;
import dev.sluice.spi.Batch;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.LogEvent;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The bulk API of Elasticsearch and OpenSearch. A framed event is an action and a document, on two
 * lines. The action is {@code create}, the only one that a data stream takes.
 *
 * @param index a pattern; null where the URL names the index
 */
public record BulkBody(@Nullable String index) implements HttpBody {
  private static final Pattern METADATA =
      Pattern.compile(
          "_(id|index|source|routing|type|version|seq_no|primary_term|field_names|ignored)(\\..*)?");

  /** These come as a 400, though they are about a closed index and the limit of shards. */
  private static final Set<String> NOT_ABOUT_CONTENT =
      Set.of("index_closed_exception", "validation_exception");

  /** The document's id is there already, so an earlier try has stored it. */
  private static final int CONFLICT = 409;

  @Override
  public void setUp(AppenderSetup setup, BuildContext context) {
    setup.defaultLayout(new EcsLayoutFactory());
    JsonObjects objects = new JsonObjects(setup);
    DocumentIds ids = new DocumentIds();
    Function<LogEvent, String> indexOf = index == null ? event -> "" : context.pattern(index);
    setup.frame(
        "bulk",
        (event, line) -> {
          byte[] document =
              JsonObjects.withoutReserved(objects.take(line), METADATA.asMatchPredicate());
          line.append("{\"create\":{\"_id\":\"").append(ids.next(event)).append('"');
          String name = indexOf.apply(event);
          if (!name.isEmpty()) {
            JsonText.appendString(name, line.append(",\"_index\":"));
          }
          line.append("}}\n").append(document);
          return true;
        });
  }

  @Override
  public String contentType() {
    return "application/x-ndjson";
  }

  @Override
  public byte[] join(List<byte[]> events) {
    return HttpBody.joined("", events, '\n', "\n");
  }

  @Override
  public boolean settle(byte[] answer, Batch batch, HttpFaults faults) throws IOException {
    JsonNode result = JsonObjects.parse(answer);
    if (!result.path("errors").asBoolean(true)) {
      return true;
    }
    JsonNode items = result.path("items");
    if (!items.isArray() || items.size() != batch.size()) {
      throw faults.down("did not answer as the bulk API does", new String(answer, UTF_8));
    }
    boolean storedAny = false;
    for (int i = 0; i < batch.size(); i++) {
      JsonNode item = items.path(i).path("create");
      JsonNode error = item.path("error");
      int status = item.path("status").asInt();
      if (status / 100 == 2 || status == CONFLICT) {
        storedAny = true;
      } else if (NOT_ABOUT_CONTENT.contains(error.path("type").asText())) {
        batch.defer(i, faults.down("answered " + status, describe(error)));
      } else {
        batch.defer(i, faults.of(status, describe(error)));
      }
    }
    return storedAny;
  }

  private static String describe(JsonNode error) {
    return error.isObject()
        ? error.path("type").asText()
            + ": "
            + error.path("reason").asText()
            + (error.has("caused_by") ? ", from " + describe(error.path("caused_by")) : "")
        : error.asText();
  }
}
