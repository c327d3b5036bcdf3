package dev.sluice.internal.mask;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.internal.event.EventCut;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Wraps a secret in random nestings of shapes. It must go, and the text round it must stay. */
class KeyNestingsTest extends MaskFixture {
  private static final String KEYS =
      "[{keys: [password, authorization]}, cards, emails, jwt, urlCredentials]";
  private static final String PUNCTUATION = " ,;:=&\"'\\/<>()[]{}%+#\n\té";

  private final Random random = new Random(Long.getLong("seed", 1));

  @Test
  void theSecretGoesAndItsNeighboursStay() {
    List<String> texts = Stream.generate(this::nesting).limit(5000).toList();
    List<String> masked = masked(KEYS, texts);
    List<String> wrong = new ArrayList<>();
    for (int i = 0; i < texts.size(); i++) {
      String text = masked.get(i);
      if (text.contains("ZZ") || kept(text) != kept(texts.get(i))) {
        wrong.add(texts.get(i) + "\nbecame\n" + text + "\n");
      }
    }
    assertThat(wrong.stream().sorted(Comparator.comparing(String::length)).limit(12)).isEmpty();
  }

  @Test
  void noCutShowsTheSecret() {
    List<String> texts =
        Stream.generate(this::nesting)
            .limit(5000)
            .map(text -> text.substring(0, 1 + random.nextInt(text.length())))
            .toList();
    assertThat(masked(KEYS, texts).stream().filter(text -> text.contains("ZZ")).limit(12))
        .isEmpty();
  }

  @Test
  void noTextMakesAMaskFail() {
    String[] pieces = {
      "password",
      "authorization",
      "<password",
      "</",
      "value",
      "%22",
      "%3D",
      "&quot;",
      "\\u00",
      "Basic ",
      "eyJ",
      "://",
      "@",
      "4111",
      "a",
      "-",
      "."
    };
    List<String> texts = new ArrayList<>();
    for (int i = 0; i < 20_000; i++) {
      StringBuilder text = new StringBuilder("|");
      for (int n = random.nextInt(10); n > 0; n--) {
        text.append(random.nextBoolean() ? oneOf(pieces) : punctuation());
      }
      texts.add(text + (random.nextInt(8) == 0 ? EventCut.MARK : ""));
    }
    masked(KEYS, texts);
    assertAccounts("file", texts.size(), 0, 0);
  }

  private static int kept(String text) {
    return text.split("KEEP", -1).length;
  }

  private String nesting() {
    String text = pair();
    for (int depth = random.nextInt(4); depth > 0; depth--) {
      text = wrapped(text);
    }
    return text;
  }

  private String pair() {
    String key = oneOf("password", "db_password", "newPassword", "user.password", "X-PASS-WORD");
    String header = oneOf("Authorization", "proxy-authorization");
    String scheme = oneOf("Bearer", "ApiKey", "SharedKey", "SCRAM-SHA-256");
    return oneOf(
        key + oneOf("=", ": ", " => ") + "ZZ1ZZ KEEP",
        key + oneOf("=", ": ", " => ") + json(secret()) + " KEEP",
        "{" + json(key) + oneOf(":", " : ") + structure(2) + ",\"id\":\"KEEP\"}",
        "User[id=KEEP, " + key + "=ZZ ZZ, name=KEEP]",
        "User(" + key + "=Secret(a=ZZ, b=[ZZ, ZZ])) KEEP",
        "User{" + key + "='ZZ, ZZ'ZZ', name='KEEP'}",
        "/in?id=KEEP&" + key + "=" + url(secret()) + "&name=KEEP",
        "<" + key + ">" + xml(secret()) + "</" + key + "><id>KEEP</id>",
        "<user " + key + "=\"" + xml(secret()) + "\" id=\"KEEP\"/>",
        header + ": " + scheme + " ZZ/ZZ== KEEP",
        "{" + header + "=[" + scheme + " ZZ], Host=[KEEP]}",
        header + ": Digest username=\"ZZ, ZZ\", nc=ZZ, response=\"ZZ\" KEEP");
  }

  private String structure(int depth) {
    return depth == 0
        ? json(secret())
        : oneOf(
            json(secret()),
            "[" + structure(depth - 1) + ", " + structure(depth - 1) + "]",
            "{\"ZZ\":" + structure(depth - 1) + "}");
  }

  private String wrapped(String text) {
    return oneOf(
        "KEEP failed: " + text + " KEEP",
        "{\"body\":" + json(text) + ",\"id\":\"KEEP\"}",
        "[" + json(text) + ",\"KEEP\"]",
        "{\"body\":" + gson(text) + ",\"id\":\"KEEP\"}",
        "Request[body=" + text + ", id=KEEP]",
        "/go?to=" + url(text) + "&id=KEEP",
        "<body>" + xml(text) + "</body>KEEP");
  }

  private String secret() {
    StringBuilder secret = new StringBuilder("ZZ");
    for (int n = random.nextInt(5); n > 0; n--) {
      secret.append(punctuation()).append(oneOf("", "ZZ"));
    }
    // Outside JSON, a last backslash may be taken for an escape, which hides more than the secret.
    return secret + (secret.charAt(secret.length() - 1) == '\\' ? "ZZ" : "");
  }

  private String punctuation() {
    return String.valueOf(PUNCTUATION.charAt(random.nextInt(PUNCTUATION.length())));
  }

  private String oneOf(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private static String json(String text) {
    return '"'
        + text.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n").replace("\t", "\\t")
        + '"';
  }

  private static String gson(String text) {
    String escaped = json(text);
    for (char c : "<>&='".toCharArray()) {
      escaped = escaped.replace(String.valueOf(c), "\\u%04x".formatted((int) c));
    }
    return escaped;
  }

  private static String url(String text) {
    return URLEncoder.encode(text, UTF_8);
  }

  private static String xml(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }
}
