package dev.sluice.appender.remote;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.sluice.appender.remote.internal.FaultTranslator;
import dev.sluice.appender.remote.internal.RecordParts;
import dev.sluice.appender.remote.internal.zeromq.ZeroMqSender;
import dev.sluice.layout.json.JsonLayoutFactory;
import dev.sluice.spi.Appender;
import dev.sluice.spi.AppenderSetup;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.CheckContext;
import dev.sluice.spi.LogEvent;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The {@code zeromq} appender. */
@JsonTypeName("zeromq")
@JsonClassDescription(
    "Sends a message for each event, with the layout's output; `json` unless set. ZeroMQ"
        + " acknowledges nothing, so `written` means only that it has queued the message. Needs"
        + " `org.zeromq:jeromq`.")
public final class ZeroMqAppenderFactory extends RemoteOptions {
  enum SocketType {
    PUB,
    PUSH
  }

  private static final Pattern ENDPOINT = Pattern.compile("tcp://([^\\s/@]+):([1-9]\\d{0,4})");

  @JsonProperty
  @JsonPropertyDescription(
      "`pub` sends to all who are subscribed just then, even if that is nobody, at the pace of the"
          + " slowest. `push` sends to its peers in turn, and events wait while there is none.")
  private SocketType socketType = SocketType.PUB;

  @JsonProperty
  @JsonPropertyDescription(
      "Where to listen from the first event on, such as `tcp://*:5556`. Whoever reaches it can read"
          + " the events.")
  private @Nullable String bind;

  @JsonProperty
  @JsonPropertyDescription("In place of `bind`, the peer, such as `tcp://collector:5556`.")
  private @Nullable String connect;

  @JsonProperty
  @JsonPropertyDescription(
      "A pattern for a frame before the event's, by which subscribers can choose.")
  private @Nullable String topic;

  @Override
  void checkProtocol(CheckContext context) {
    context.requireLibrary("org.zeromq.ZMQ", "org.zeromq:jeromq");
    if (topic != null) {
      context.checkPattern("topic", topic);
    }
    if ((bind == null) == (connect == null)) {
      context.error("", "needs either \"bind\" or \"connect\"");
      return;
    }
    Matcher parts = ENDPOINT.matcher(endpoint());
    if (!parts.matches() || Integer.parseInt(parts.group(2)) > 65_535) {
      context.error(
          bind != null ? "bind" : "connect",
          "must be a TCP endpoint, such as tcp://127.0.0.1:5556");
      return;
    }
    if (connect != null && parts.group(1).equals("*")) {
      context.error("connect", "must name a host; * is for \"bind\"");
    }
    // The old socket must give a port up before a new one, on any interface, can have it.
    context.destination(
        address("zeromq", bind != null ? "*" : parts.group(1), Integer.parseInt(parts.group(2))));
    context.explain(
        "sends on a "
            + socketType
            + " socket that "
            + (bind != null ? "binds " : "connects to ")
            + endpoint());
  }

  private String endpoint() {
    return bind != null ? bind : requireNonNull(connect);
  }

  @Override
  Appender sender(AppenderSetup setup, BuildContext context) {
    Function<LogEvent, String> topicOf = topic == null ? null : context.pattern(topic);
    setup.defaultLayout(new JsonLayoutFactory());
    setup.frame(
        "zeromq",
        (event, line) -> {
          byte[] body = RecordParts.takeLine(line);
          if (topicOf != null) {
            RecordParts.addText(topicOf.apply(event), line);
          }
          RecordParts.add(body, line);
          return true;
        });
    return new ZeroMqSender(
        new ZeroMqSender.Endpoint(endpoint(), bind != null, socketType == SocketType.PUB),
        timeoutMillis(),
        new FaultTranslator("ZeroMQ at " + endpoint()));
  }
}
