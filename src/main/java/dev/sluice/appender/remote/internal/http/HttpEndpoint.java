package dev.sluice.appender.remote.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Base64;
import java.util.Map;
import java.util.TreeMap;

/** Where requests go, and what all of them have in common. */
public record HttpEndpoint(
    HttpUrl url, String method, Map<String, String> headers, boolean gzip, int timeoutMillis) {

  /** A header of the config wins over the URL's user, and that over a default of its name. */
  public static Map<String, String> mergeHeaders(
      Map<String, String> defaults, HttpUrl url, Map<String, String> given) {
    Map<String, String> all = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    all.putAll(defaults);
    if (url.user() != null) {
      byte[] user = HttpUrl.decode(url.user()).getBytes(UTF_8);
      all.put("Authorization", "Basic " + Base64.getEncoder().encodeToString(user));
    }
    all.putAll(given);
    return all;
  }

  /** What comes before a body. A proxy that is to pass the request on needs the whole URL. */
  String head(String contentType, int length, boolean toProxy) {
    Map<String, String> all = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    all.put("Host", url.authority());
    all.put("User-Agent", "Sluice");
    all.put("Content-Type", contentType);
    all.putAll(headers);
    all.keySet().removeIf(name -> !toProxy && isForProxy(name));
    // Neither a body in chunks nor a compressed answer is on offer.
    all.remove("Transfer-Encoding");
    all.remove("Accept-Encoding");
    all.put("Content-Length", Integer.toString(length));
    if (gzip) {
      all.put("Content-Encoding", "gzip");
    }
    return head(method + " " + (toProxy ? url.origin() : "") + url.target(), all);
  }

  private static String head(String request, Map<String, String> fields) {
    StringBuilder head = new StringBuilder(request).append(" HTTP/1.1\r\n");
    fields.forEach((name, value) -> head.append(name).append(": ").append(value).append("\r\n"));
    return head.append("\r\n").toString();
  }

  /** Asks a proxy for a tunnel. It is shown only the headers that are meant for it. */
  String tunnelRequest() {
    String address = url.host() + ":" + url.port();
    Map<String, String> all = new TreeMap<>(headers);
    all.keySet().removeIf(name -> !isForProxy(name));
    all.put("Host", address);
    return head("CONNECT " + address, all);
  }

  private static boolean isForProxy(String header) {
    return header.regionMatches(true, 0, "Proxy-", 0, "Proxy-".length());
  }

  @Override
  public String toString() {
    return url.origin();
  }
}
