package dev.sluice.appender.remote.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLDecoder;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * An http or https URL. Unlike in a {@link URI}, its host may have underscores, as the names of
 * containers do.
 *
 * @param user the user and password, still percent-encoded
 * @param givenPort -1 if the URL has none
 */
public record HttpUrl(URI uri, @Nullable String user, String host, int givenPort) {
  private static final Pattern WITH_UNDERSCORE =
      Pattern.compile("(?:([^@]*)@)?((?=[^:]*_)[\\w.-]+)(?::(\\d{1,5}))?");

  /** Returns null for a text that is no such URL. */
  public static @Nullable HttpUrl parse(String text) {
    try {
      URI uri = new URI(new URI(text).toASCIIString());
      HttpUrl url =
          uri.getHost() != null
              ? new HttpUrl(uri, uri.getRawUserInfo(), uri.getHost(), uri.getPort())
              : withUnderscore(uri);
      return url != null
              && url.givenPort <= 65_535
              && (url.isSecure() || "http".equalsIgnoreCase(uri.getScheme()))
          ? url
          : null;
    } catch (URISyntaxException e) {
      return null;
    }
  }

  private static @Nullable HttpUrl withUnderscore(URI uri) {
    Matcher parts = WITH_UNDERSCORE.matcher(requireNonNullElse(uri.getRawAuthority(), ""));
    if (!parts.matches()) {
      return null;
    }
    int port = parts.group(3) == null ? -1 : Integer.parseInt(parts.group(3));
    return new HttpUrl(uri, parts.group(1), parts.group(2), port);
  }

  /** Undoes percent-encoding. A plus, and a percent sign that begins no code, stay as they are. */
  static String decode(String text) {
    return URLDecoder.decode(
        text.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"), UTF_8);
  }

  public boolean isSecure() {
    return "https".equalsIgnoreCase(uri.getScheme());
  }

  public int port() {
    return givenPort >= 0 ? givenPort : isSecure() ? 443 : 80;
  }

  /** The path and the query. */
  public String target() {
    return (uri.getRawPath().isEmpty() ? "/" : uri.getRawPath())
        + (uri.getRawQuery() == null ? "" : "?" + uri.getRawQuery());
  }

  String authority() {
    return host + (givenPort < 0 ? "" : ":" + givenPort);
  }

  /** The part that messages may show. It omits the path, where some services keep a token. */
  public String origin() {
    return uri.getScheme() + "://" + authority();
  }

  @Override
  public String toString() {
    return origin();
  }
}
