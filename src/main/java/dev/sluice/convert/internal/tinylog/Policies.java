package dev.sluice.convert.internal.tinylog;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.convert.internal.block.Options;
import dev.sluice.convert.internal.block.Spellings;
import dev.sluice.convert.internal.block.Variables;
import dev.sluice.convert.internal.source.Element;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads {@code policies}, a list such as {@code startup, daily: 03:00, size: 10mb}. */
final class Policies {
  private static final Pattern TIME =
      Pattern.compile("([01]?\\d|2[0-3])(?:\\D+([0-5]?\\d))?(?:@(.+))?");

  private Policies() {}

  static List<Options> read(Settings writer) {
    Element source = writer.option("policies");
    String text = source == null ? "" : Values.kept(source, writer.place());
    if (source == null || text.isEmpty()) {
      return List.of(Options.ofType("startup"));
    } else if (!keepsShape(text)) {
      text = Values.fixed(source, writer.place());
    }
    List<Options> policies = new ArrayList<>();
    for (String item : text.split(",", -1)) {
      String[] parts = item.split(":", 2);
      String name = Writers.plainName(parts[0].strip(), "policies", "Policy");
      Options policy = policy(name, parts.length == 2 ? parts[1].strip() : "");
      if (policy != null) {
        policies.add(policy);
      } else if (!item.isBlank()) {
        writer.place().differs(source, "the policy \"" + name + "\" is not carried over");
      }
    }
    return policies;
  }

  /** Whether its variables are sizes alone. */
  private static boolean keepsShape(String text) {
    return Arrays.stream(text.split(","))
        .allMatch(
            item ->
                !Variables.areIn(item)
                    || (item.strip().matches("(?s)size *:.*")
                        && Spellings.binarySize(item.substring(item.indexOf(':') + 1)) != null));
  }

  private static @Nullable Options policy(String name, String argument) {
    return switch (name) {
      case "startup" -> Options.ofType(name);
      case "daily", "monthly" -> byTime(Options.ofType(name), argument);
      case "size" ->
          Variables.withDefaults(argument, unset -> "1").matches("(?i)\\d{1,15} *([kmg]b|bytes)?")
              ? Options.ofType(name).put("maxSize", Spellings.binarySize(argument))
              : null;
      default -> null;
    };
  }

  private static @Nullable Options byTime(Options policy, String argument) {
    Matcher time = TIME.matcher(argument.isEmpty() ? "0" : argument);
    if (!time.matches()) {
      return null;
    }
    String at =
        String.format(
            Locale.ROOT,
            "%02d:%02d",
            Integer.parseInt(time.group(1)),
            Integer.parseInt(requireNonNullElse(time.group(2), "0")));
    return policy.put("at", at.equals("00:00") ? null : at).put("timeZone", time.group(3));
  }

  static boolean isStartup(Options policy) {
    return "startup".equals(policy.get("type"));
  }

  static boolean isByTime(Options policy) {
    return !isStartup(policy) && policy.get("maxSize") == null;
  }

  /** A policy without options is written as its type alone. */
  static Object shortForm(Options policy) {
    return Stream.of("maxSize", "at", "timeZone").allMatch(key -> policy.get(key) == null)
        ? String.valueOf(policy.get("type"))
        : policy;
  }
}
