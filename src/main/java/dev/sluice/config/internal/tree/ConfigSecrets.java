package dev.sluice.config.internal.tree;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.util.Base64;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The secret values of one config: what its lookups gave, the values of keys that are named like a
 * secret, and what its URLs hold beside a host. It hides them in any text, whoever wrote that.
 *
 * <p>It is filled while the config is read. Most configs never report anything, so all the work is
 * left until a text needs it.
 */
public final class ConfigSecrets {
  private static final int SHORTEST = 4;

  private final Set<String> lookedUp = new HashSet<>();
  private final Set<Map.Entry<String, String>> options = new HashSet<>();
  private final Set<String> written = new HashSet<>();
  private @Nullable SecretParts parts;

  /** Notes a value that a lookup gave. */
  synchronized void addLookedUp(String value) {
    if (!value.isBlank()) {
      lookedUp.add(value.strip());
      parts = null;
    }
  }

  /** Notes the values of a finished tree. */
  public synchronized void addValuesOf(Node tree) {
    add("", tree);
    parts = null;
  }

  private void add(String key, Node given) {
    Node node = Trees.structured(given);
    if (node instanceof Node.Mapping mapping) {
      for (Node.Entry entry : mapping.entries()) {
        add(key.equalsIgnoreCase("headers") ? key : entry.key(), entry.value());
      }
    } else if (node instanceof Node.Sequence sequence) {
      for (Node item : sequence.items()) {
        add(key, item);
      }
    } else if (node instanceof Node.Scalar scalar) {
      options.add(Map.entry(key, scalar.text()));
    }
  }

  /** For names and paths of options, which can hold a looked-up value only as a whole. */
  public synchronized String hideInName(String name) {
    return hideWhole(name, lookedUp);
  }

  /** For a message, which may quote any part of a secret, in any form. */
  public synchronized String hide(String message) {
    SecretParts known = parts();
    return known.hideIn(hideWhole(Secrets.hideInMessage(hideInName(message)), written));
  }

  private SecretParts parts() {
    if (parts == null) {
      parts = new SecretParts();
      for (String value : lookedUp) {
        parts.add(value);
        written.add(URLEncoder.encode(value, UTF_8));
        written.add(Base64.getEncoder().encodeToString(value.getBytes(UTF_8)));
      }
      for (Map.Entry<String, String> option : options) {
        String value = option.getValue().strip();
        boolean secret = Secrets.isSecretValue(option.getKey(), value);
        for (String part : secret ? List.of(value) : Urls.privateParts(value)) {
          written.add(part);
          parts.addTokensOf(secret ? part : Urls.withoutParameterNames(part));
        }
      }
      written.removeIf(value -> value.length() < SHORTEST);
    }
    return parts;
  }

  /** Longest first, as one secret may hold another. */
  private static String hideWhole(String text, Set<String> values) {
    String shown = text;
    for (String value :
        values.stream()
            .filter(text::contains)
            .sorted(
                Comparator.comparingInt(String::length)
                    .reversed()
                    .thenComparing(Comparator.naturalOrder()))
            .toList()) {
      // A short value, or a path such as "/logs", is also a part of much that is no secret.
      shown =
          value.length() < SHORTEST || value.matches("/[a-z]{1,7}")
              ? shown.replaceAll("(?<!\\p{Alnum})" + Pattern.quote(value) + "(?!\\p{Alnum})", "***")
              : shown.replace(value, "***");
    }
    return shown;
  }
}
