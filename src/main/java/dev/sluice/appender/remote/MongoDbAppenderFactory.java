package dev.sluice.appender.remote;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import com.fasterxml.jackson.annotation.JsonTypeName;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.sluice.appender.remote.internal.FaultTranslator;
import dev.sluice.appender.remote.internal.TlsSettings;
import dev.sluice.appender.remote.internal.database.ConnectionSecrets;
import dev.sluice.appender.remote.internal.database.DriverEvents;
import dev.sluice.appender.remote.internal.mongodb.MongoConnector;
import dev.sluice.appender.remote.internal.mongodb.MongoSender;
import dev.sluice.config.TlsOptions;
import dev.sluice.layout.json.JsonLayoutFactory;
import dev.sluice.spi.Appender;
import dev.sluice.spi.AppenderSetup;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.CheckContext;
import jakarta.validation.constraints.NotEmpty;
import java.io.IOException;
import java.net.URL;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The {@code mongodb} appender. */
@JsonTypeName("mongodb")
@JsonClassDescription(
    "Inserts a document for each event: the layout's object, `json` unless set, with an `_id` that"
        + " makes a retry harmless and a date in `timestamp` or `@timestamp`. A layout that is not"
        + " JSON fills `message`. A key's leading `$` becomes U+FF04, and a logged `_id` becomes"
        + " `__id`. Needs `org.mongodb:mongodb-driver-sync`.")
public final class MongoDbAppenderFactory extends RemoteOptions {
  private static final Pattern URL =
      Pattern.compile("(?s)mongodb(?:\\+srv)?://(?:[^/@]*@)?([^/?@]+)(?:/([^?@]*))?(?:\\?.*)?");
  private static final Pattern TLS_OPTION = Pattern.compile("(?i)[?&;](?:tls|ssl)=(\\w+)");

  @JsonProperty
  @JsonPropertyDescription(
      "The connection string, with any credentials and the driver's options, such as `tls=true` or"
          + " `w=majority`.")
  @NotEmpty
  private @Nullable String url;

  @JsonProperty
  @JsonPropertyDescription("The database; the one in `url` unless set.")
  private @Nullable String database;

  @JsonProperty
  @JsonPropertyDescription("The collection. A time series cannot tell a retry from a new event.")
  @NotEmpty
  private @Nullable String collection;

  @JsonUnwrapped private TlsOptions tls = new TlsOptions();

  @Override
  void checkProtocol(CheckContext context) {
    boolean hasDriver =
        context.requireLibrary(
            "com.mongodb.client.MongoClients", "org.mongodb:mongodb-driver-sync");
    if (url == null || collection == null || collection.isEmpty()) {
      return;
    }
    if (hosts().isEmpty()) {
      context.error(
          "url", "must be like mongodb://host:27017/database, with a password percent-encoded");
    } else if (databaseName().isEmpty()) {
      context.error("database", "is required, since the URL names none");
    } else if (hasDriver) {
      MongoConnector.check(url, databaseName(), collection, context);
    }
    if (usesTls()) {
      refuse(
          context,
          "cannot be set, since MongoDB's driver offers what the JVM does",
          "supportedProtocols",
          "excludedProtocols",
          "supportedCipherSuites",
          "excludedCipherSuites");
    } else {
      refuseTls(context, "add tls=true to the URL");
    }
    context.destination("mongodb://" + hosts().toLowerCase(Locale.ROOT) + "/" + namespace());
    context.explain("inserts into " + namespace() + " at " + hosts());
  }

  private String hosts() {
    return urlPart(1);
  }

  private String databaseName() {
    return database != null ? database : urlPart(2);
  }

  private String namespace() {
    return databaseName() + "." + collection;
  }

  private String urlPart(int group) {
    Matcher parts = URL.matcher(requireNonNull(url));
    return parts.matches() ? requireNonNullElse(parts.group(group), "") : "";
  }

  private boolean usesTls() {
    Matcher option = TLS_OPTION.matcher(requireNonNull(url));
    return option.find()
        ? option.group(1).matches("(?i)true|yes|1")
        : url.startsWith("mongodb+srv:");
  }

  @Override
  Appender sender(AppenderSetup setup, BuildContext context) throws IOException {
    setup.defaultLayout(new JsonLayoutFactory());
    return DriverEvents.exclude(
        setup,
        new MongoSender(
            new MongoConnector(
                requireNonNull(url),
                context.name(),
                timeoutMillis(),
                usesTls() ? TlsSettings.load(tls) : null),
            databaseName(),
            requireNonNull(collection),
            timeoutMillis(),
            new FaultTranslator("MongoDB at " + hosts(), ConnectionSecrets.of(url, Map.of())),
            setup));
  }
}
