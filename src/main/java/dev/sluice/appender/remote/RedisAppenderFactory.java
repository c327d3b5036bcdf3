package dev.sluice.appender.remote;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.sluice.appender.remote.internal.FaultTranslator;
import dev.sluice.appender.remote.internal.OwnClientEvents;
import dev.sluice.appender.remote.internal.RecordParts;
import dev.sluice.appender.remote.internal.redis.RedisSender;
import dev.sluice.layout.json.JsonLayoutFactory;
import dev.sluice.spi.Appender;
import dev.sluice.spi.AppenderSetup;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.CheckContext;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotEmpty;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The {@code redis} appender. */
@JsonTypeName("redis")
@JsonClassDescription(
    "Sends the layout's output, `json` unless set, to a list, a stream or a channel of one Redis"
        + " server. Needs `redis.clients:jedis`.")
public final class RedisAppenderFactory extends ServerOptions {
  enum DataType {
    LIST,
    STREAM,
    CHANNEL
  }

  @JsonProperty
  @JsonPropertyDescription("The name of the list, stream or channel.")
  @NotEmpty
  private @Nullable String key;

  @JsonProperty
  @JsonPropertyDescription(
      "A `list` gets RPUSH, a `stream` XADD with the field `message`, and a `channel` PUBLISH,"
          + " which reaches only those who are subscribed just then.")
  private DataType dataType = DataType.LIST;

  @JsonProperty
  @JsonPropertyDescription(
      "For a stream, about how many entries Redis keeps, read or not; all unless set.")
  @Min(1)
  private @Nullable Integer maxLength;

  @JsonProperty
  @JsonPropertyDescription("The number of the database.")
  @Min(0)
  private int database;

  @JsonProperty
  @JsonPropertyDescription("The user; Redis's `default` unless set.")
  private @Nullable String user;

  @JsonProperty
  @JsonPropertyDescription("The password.")
  private @Nullable String password;

  /** The defaults, with Redis's port. */
  public RedisAppenderFactory() {
    super(6379);
  }

  @Override
  void checkProtocol(CheckContext context) {
    checkServer(context);
    context.requireLibrary("redis.clients.jedis.Connection", "redis.clients:jedis");
    if (dataType != DataType.STREAM) {
      refuse(context, "is only for \"dataType: stream\"", "maxLength");
    }
    if (dataType == DataType.CHANNEL && database != 0) {
      context.warn("database", "has no effect, since a channel belongs to no database");
    }
    if (user != null && password == null) {
      context.error("user", "needs a \"password\"");
    }
    String type = dataType.name().toLowerCase(Locale.ROOT);
    context.destination(address("redis", host, port) + "/" + database + "/" + type + "/" + key);
    context.explain("sends to the " + type + " " + key + " of Redis at " + server());
  }

  @Override
  Appender sender(AppenderSetup setup, BuildContext context) throws IOException {
    setup.exclude(new OwnClientEvents("redis.clients."));
    setup.defaultLayout(new JsonLayoutFactory());
    setup.limitBatches(Integer.MAX_VALUE, BATCH_BYTES);
    setup.frame("redis", RecordParts.LINE_ALONE);
    return OwnClientEvents.markingThreads(
        new RedisSender(
            connector(),
            greeting(),
            command(requireNonNull(key)),
            new FaultTranslator(
                "Redis at " + server(), List.of(requireNonNullElse(password, "")))));
  }

  private List<List<String>> greeting() {
    List<List<String>> commands = new ArrayList<>();
    if (password != null && user != null) {
      commands.add(List.of("AUTH", user, password));
    } else if (password != null && !password.isEmpty()) {
      commands.add(List.of("AUTH", password));
    }
    if (database != 0) {
      commands.add(List.of("SELECT", Integer.toString(database)));
    }
    return commands;
  }

  private List<String> command(String name) {
    return switch (dataType) {
      case LIST -> List.of("RPUSH", name);
      case CHANNEL -> List.of("PUBLISH", name);
      case STREAM ->
          maxLength == null
              ? List.of("XADD", name, "*", "message")
              : List.of("XADD", name, "MAXLEN", "~", maxLength.toString(), "*", "message");
    };
  }
}
