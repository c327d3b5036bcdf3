package dev.sluice.appender.remote.internal.database;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the secrets among the settings of a database's client. */
public final class ConnectionSecrets {
  private static final Pattern IN_URL =
      Pattern.compile("(?i)(?:password|pwd|token|secret)=([^&;]+)|[:/]([^:/@]+)@");
  private static final Pattern SECRET_KEY =
      Pattern.compile("(?i).*(password|pwd|token|secret|key|credential).*");

  private ConnectionSecrets() {}

  /** The URL as it stays when a password is changed. */
  public static String strip(String url) {
    return IN_URL.matcher(url).replaceAll("");
  }

  /** The texts that no message may show. A property that holds a URL is read as one. */
  public static List<String> of(@Nullable String url, Map<String, String> properties) {
    List<String> secrets = new ArrayList<>();
    if (url != null) {
      addUrl(url, secrets);
    }
    properties.forEach(
        (key, value) -> {
          if (key.toLowerCase(Locale.ROOT).endsWith("url")) {
            addUrl(value, secrets);
          } else if (SECRET_KEY.matcher(key).matches() && !value.matches("true|false")) {
            secrets.add(value);
          }
        });
    return secrets;
  }

  private static void addUrl(String url, List<String> secrets) {
    secrets.add(url);
    IN_URL
        .matcher(url)
        .results()
        .forEach(found -> secrets.add(requireNonNullElse(found.group(1), found.group(2))));
  }
}
