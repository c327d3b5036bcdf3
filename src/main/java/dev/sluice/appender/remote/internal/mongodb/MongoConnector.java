package dev.sluice.appender.remote.internal.mongodb;

import com.mongodb.ConnectionString;
import com.mongodb.MongoClientSettings;
import com.mongodb.MongoNamespace;
import com.mongodb.WriteConcern;
import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoClients;
import dev.sluice.appender.remote.internal.TlsSettings;
import dev.sluice.spi.CheckContext;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Makes clients. What the URL sets wins over the appender's defaults. */
public final class MongoConnector {
  private final String url;
  private final String name;
  private final int timeoutMillis;
  private @Nullable TlsSettings tls;

  public MongoConnector(String url, String name, int timeoutMillis, @Nullable TlsSettings tls) {
    this.url = url;
    this.name = name;
    this.timeoutMillis = timeoutMillis;
    this.tls = tls;
  }

  /** Checks by the driver's own rules. Its messages are left out, as they can quote a password. */
  public static void check(String url, String database, String collection, CheckContext context) {
    try {
      // To parse a URL for SRV records, the driver would ask the DNS.
      String plain =
          url.replaceFirst("^mongodb\\+srv:", "mongodb:").replaceAll("(?i)srv\\w+=\\w+&?", "");
      WriteConcern concern = new ConnectionString(plain).getWriteConcern();
      if (concern != null && !concern.isAcknowledged()) {
        context.error("url", "w=0 would count events as written that no server has seen");
      }
    } catch (IllegalArgumentException e) {
      context.error(
          "url",
          "must be like mongodb://user:password@host:27017/database?option=value, with the user"
              + " and password percent-encoded and valid options");
    }
    try {
      var unused = new MongoNamespace(database, collection);
    } catch (IllegalArgumentException e) {
      context.error("database", "must be a name without dots, slashes, spaces or quotes");
    }
  }

  MongoClient connect() {
    MongoClientSettings.Builder settings =
        MongoClientSettings.builder()
            // The driver names its threads after this, which is how their events are known.
            .applicationName("sluice-" + name.substring(0, Math.min(name.length(), 30)))
            .applyToClusterSettings(
                cluster -> cluster.serverSelectionTimeout(timeoutMillis, TimeUnit.MILLISECONDS))
            .applyToSocketSettings(
                socket ->
                    socket
                        .connectTimeout(timeoutMillis, TimeUnit.MILLISECONDS)
                        .readTimeout(timeoutMillis, TimeUnit.MILLISECONDS))
            .applyConnectionString(new ConnectionString(url));
    if (tls != null) {
      TlsSettings current = tls.renewed();
      tls = current;
      settings.applyToSslSettings(
          ssl -> {
            ssl.context(current.context());
            if (current.parameters().getEndpointIdentificationAlgorithm() == null) {
              ssl.invalidHostNameAllowed(true);
            }
          });
    }
    return MongoClients.create(settings.build());
  }
}
