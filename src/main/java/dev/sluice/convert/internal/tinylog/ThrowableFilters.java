package dev.sluice.convert.internal.tinylog;

import dev.sluice.convert.internal.block.Options;
import dev.sluice.convert.internal.source.Element;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads {@code exception}, a list such as {@code unpack, strip: jdk.internal | sun}. */
final class ThrowableFilters {
  private static final Map<String, String> TYPES =
      Map.of("keep", "keep", "strip", "strip", "unpack", "unpack", "drop cause", "dropCause");

  private ThrowableFilters() {}

  static void read(@Nullable Element source, Options place) {
    if (source == null) {
      return;
    }
    for (String item : Values.fixed(source, place).split(",", -1)) {
      String[] parts = item.split(":", 2);
      String type = TYPES.get(Writers.plainName(parts[0].strip(), "throwable", "ThrowableFilter"));
      if (type != null) {
        List<String> names =
            parts.length == 1
                ? List.of()
                : Arrays.stream(parts[1].split("\\|"))
                    .map(String::strip)
                    .filter(name -> !name.isEmpty())
                    .toList();
        place.add(
            "throwableFilters", Options.ofType(type).put("names", names.isEmpty() ? null : names));
      } else if (!item.isBlank()) {
        place.differs(
            source,
            "Sluice has no throwable filter like \"" + parts[0].strip() + "\", so it is left out");
      }
    }
  }
}
