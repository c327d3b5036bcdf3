package dev.sluice.convert.internal.log4j2;

import dev.sluice.convert.internal.block.Options;
import dev.sluice.convert.internal.block.Variables;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Reads what the appenders for servers, brokers and databases have in common. */
final class RemoteOptions {
  private RemoteOptions() {}

  /** Each pair is an attribute, and after a space the key that it becomes. */
  static Options copy(Plugin from, String type, String... pairs) {
    Options options = from.notes().put("type", type);
    for (String pair : pairs) {
      int space = pair.indexOf(' ');
      options.put(pair.substring(space + 1), from.text(pair.substring(0, space)));
    }
    return options;
  }

  static @Nullable Options properties(Plugin holder) {
    Options properties = new Options();
    List<Plugin> all = holder.all("Property");
    all.forEach(
        each ->
            properties.put(
                each.text("name", ""), EventLookup.removeFrom(each.deferredValue(), each)));
    return all.isEmpty() ? null : properties;
  }

  /** Reads the stores too, which make a connection one of TLS. */
  static String protocol(Plugin appender) {
    String protocol = appender.fixed("protocol", "tcp").toLowerCase(Locale.ROOT);
    return readStores(appender) || protocol.equals("ssl") ? "tls" : protocol;
  }

  static boolean readStores(Plugin appender) {
    Plugin ssl = appender.first("Ssl");
    if (ssl == null) {
      return false;
    } else if (!ssl.flag("verifyHostName", false) && !appender.kind().equals("http")) {
      ssl.remark("the server's certificate must now name its host, unless verifyHostname is false");
    }
    ssl.ignore("protocol");
    for (Plugin store : ssl.all("KeyStore", "TrustStore")) {
      String key = store.kind().equals("keystore") ? "keyStore" : "trustStore";
      String variable = store.fixed("passwordEnvironmentVariable", "");
      appender
          .notes()
          .put(key + "Path", store.text("location"))
          .put(
              key + "Password",
              variable.isEmpty() ? store.text("password") : Variables.environment(variable, null))
          .put(key + "Type", store.text("type"));
    }
    return true;
  }

  static @Nullable List<String> list(Plugin appender, String attribute) {
    String text = appender.text(attribute);
    return text == null ? null : items(text);
  }

  /** A comma may be a part of a variable's default, so a text with variables stays whole. */
  static List<String> items(String text) {
    return Variables.areIn(text) ? List.of(text) : EventWords.items(text);
  }

  /** Reads the layout, and takes what only tunes Log4j's connection. */
  static void finish(Plugin appender, Location location) {
    appender.ignore(
        "bufferSize",
        "immediateFail",
        "reconnectionDelayMillis",
        "reconnectionDelay",
        "reconnectIntervalMillis");
    if (Layouts.isGiven(appender) || appender.kind().matches("socket|jeromq|http|kafka")) {
      Layouts.read(appender, location);
    }
  }
}
