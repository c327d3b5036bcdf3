package dev.sluice.appender.remote.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.internal.text.ControlCharacters;
import dev.sluice.spi.DestinationDownException;
import dev.sluice.spi.RefusedException;
import java.io.IOException;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Turns what a server says into the exceptions that the engine expects, without any secret. */
public final class HttpFaults {
  private static final int MAX_READ_CHARS = 32 * 1024;
  private static final int MAX_SHOWN_CHARS = 500;

  /** A shorter secret is hidden only as a whole word, or a tenant "1" would garble all numbers. */
  private static final int DISTINCT_CHARS = 6;

  private static final String NOTHING = "(?!)";

  private static final Pattern PAGE =
      Pattern.compile("(?i)\\s*<(!doctype|html|head|body|h1|meta|script)\\b");

  private final String origin;
  private final Pattern secrets;

  HttpFaults(HttpEndpoint endpoint) {
    origin = endpoint.url().origin();
    secrets =
        Pattern.compile(
            secretsOf(endpoint).stream()
                .flatMap(HttpFaults::spellings)
                .filter(secret -> !secret.isBlank())
                .distinct()
                .sorted(Comparator.comparingInt(String::length).reversed())
                .map(HttpFaults::regex)
                .reduce((some, next) -> some + "|" + next)
                .orElse(NOTHING));
  }

  /** Says whose fault a status is, of a request or of one event in it. */
  IOException of(int status, String reason) {
    String note = status / 100 == 3 ? " (no redirect is followed)" : "";
    String message = describe("answered " + status + note, reason);
    return switch (status) {
      case 400, 413, 422 -> RefusedException.ofContent(message);
      case 500 -> RefusedException.unclear(message);
      default -> new DestinationDownException(message, null);
    };
  }

  /** For a protocol that never answers with a web page, as a proxy that wants a login does. */
  void refusePage(byte[] answer) throws DestinationDownException {
    String text = new String(answer, UTF_8);
    if (PAGE.matcher(text).lookingAt()) {
      throw down("answered with a web page", text);
    }
  }

  DestinationDownException down(String what, String reason) {
    return new DestinationDownException(describe(what, reason), null);
  }

  /** A message of what the server did, and the reason in its own words. */
  String describe(String what, String reason) {
    String clean = secrets.matcher(cut(reason.strip(), MAX_READ_CHARS)).replaceAll("***");
    return origin
        + " "
        + what
        + (clean.isEmpty() ? "" : ": " + ControlCharacters.escape(cut(clean, MAX_SHOWN_CHARS)));
  }

  private static String cut(String text, int chars) {
    return text.length() <= chars ? text : text.substring(0, chars) + "...";
  }

  /** A server may echo the URL or a header, whole or in part. */
  private static List<String> secretsOf(HttpEndpoint endpoint) {
    HttpUrl url = endpoint.url();
    List<String> wholes = new ArrayList<>(endpoint.headers().values());
    Stream.of(url.user(), url.uri().getRawQuery()).filter(Objects::nonNull).forEach(wholes::add);
    List<String> all = new ArrayList<>(wholes);
    for (String whole : wholes) {
      Pattern.compile("[\\s:;,&]+")
          .splitAsStream(whole)
          .forEach(part -> all.addAll(List.of(part, part.replaceFirst("^[^=]*=(?!=*$)", ""))));
    }
    all.add(url.uri().getRawPath());
    // Short words of a path, such as "logs", are no tokens, and a reason needs them.
    Pattern.compile("/")
        .splitAsStream(url.uri().getRawPath())
        .filter(segment -> !segment.matches("[a-z_]{0,7}|v\\d"))
        .forEach(all::add);
    return all;
  }

  private static Stream<String> spellings(String secret) {
    String plain = HttpUrl.decode(secret);
    return secret.equals("/")
        ? Stream.of()
        : Stream.of(secret, plain, URLEncoder.encode(plain, UTF_8), plain.replace("/", "\\/"));
  }

  private static String regex(String secret) {
    String quoted = Pattern.quote(secret);
    return secret.length() < DISTINCT_CHARS ? "(?<!\\w)" + quoted + "(?!\\w)" : quoted;
  }
}
