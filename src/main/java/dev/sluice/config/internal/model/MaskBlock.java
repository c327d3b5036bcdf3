package dev.sluice.config.internal.model;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import dev.sluice.spi.CheckContext;
import dev.sluice.spi.Checkable;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** An entry of {@code masks}. */
@ShortForm("type")
public final class MaskBlock implements Checkable {
  /** The masks that need no regex. */
  public enum Type {
    CARDS,
    EMAILS,
    JWT,
    @JsonProperty("urlCredentials")
    URL_CREDENTIALS
  }

  @JsonProperty
  @JsonPropertyDescription("A ready mask. Its name alone is short for `{type: ...}`.")
  private @Nullable Type type;

  @JsonProperty
  @JsonPropertyDescription("Each match is replaced.")
  private @Nullable Pattern regex;

  @JsonProperty
  @JsonPropertyDescription(
      "The value of any key that ends in one of these names is replaced: in text, the MDC and"
          + " key-values. Case, dashes, dots and underscores do not count.")
  private List<String> keys = List.of();

  @JsonProperty
  @JsonPropertyDescription("The text that stands in their place.")
  private String replacement = "***";

  @Override
  public void check(CheckContext context) {
    if (!context.isSet("regex") && !context.isSet("type") && keys.isEmpty()) {
      context.error("", "needs \"regex\" or \"keys\", or the \"type\" of a ready mask");
    }
    for (String key : keys) {
      if (key.matches("[-_.]*") || key.contains("*") || key.contains(",")) {
        context.warn(
            "keys",
            "\""
                + key
                + "\" is unlikely to end any key; list plain names, as in [password, token]");
      }
    }
    if (regex != null && regex.matcher("").matches()) {
      context.error(
          "regex",
          "matches the empty text, and so would mask between all letters; use + rather than *");
    }
  }

  public @Nullable Type type() {
    return type;
  }

  public @Nullable Pattern regex() {
    return regex;
  }

  public List<String> keys() {
    return keys;
  }

  public String replacement() {
    return replacement;
  }
}
