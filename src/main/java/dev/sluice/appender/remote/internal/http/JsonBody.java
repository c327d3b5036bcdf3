package dev.sluice.appender.remote.internal.http;

import dev.sluice.layout.json.JsonLayoutFactory;
import dev.sluice.spi.AppenderSetup;
import dev.sluice.spi.BuildContext;
import java.util.List;

/** An object for each event, on lines or in an array. */
public record JsonBody(boolean array) implements HttpBody {
  @Override
  public void setUp(AppenderSetup setup, BuildContext context) {
    setup.defaultLayout(new JsonLayoutFactory());
    JsonObjects objects = new JsonObjects(setup);
    setup.frame(
        "json",
        (event, line) -> {
          line.append(objects.take(line));
          return true;
        });
  }

  @Override
  public String contentType() {
    return array ? "application/json" : "application/x-ndjson";
  }

  @Override
  public byte[] join(List<byte[]> events) {
    return array ? HttpBody.joined("[", events, ',', "]") : HttpBody.joined("", events, '\n', "\n");
  }
}
