package dev.sluice.config.internal.model;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import dev.sluice.spi.CheckContext;
import dev.sluice.spi.Checkable;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** An entry of {@code masks}. */
public final class MaskBlock implements Checkable {
  @JsonProperty
  @JsonPropertyDescription("Each match is replaced.")
  private @Nullable Pattern regex;

  @JsonProperty
  @JsonPropertyDescription(
      "The values of these MDC keys and key-values are replaced, in any letter case; and in text,"
          + " what follows `key=` or `key:`.")
  private List<String> keys = List.of();

  @JsonProperty
  @JsonPropertyDescription("The text that stands in their place.")
  private String replacement = "***";

  @Override
  public void check(CheckContext context) {
    if (!context.isSet("regex") && keys.isEmpty()) {
      context.error("", "needs \"regex\" or \"keys\"");
    }
    if (regex != null && regex.matcher("").matches()) {
      context.error(
          "regex",
          "matches the empty text, and so would mask between all letters; use + rather than *");
    }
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
