package dev.sluice.convert.internal.log4j2;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.convert.internal.block.Spellings;
import dev.sluice.convert.internal.block.Variables;
import dev.sluice.internal.text.SafeRegex;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads the conditions of {@code Delete}. A result is null where no limits say the same.
 *
 * @param archives some of the archives' names, from the action's folder on
 */
record DeleteConditions(List<Path> archives) {
  private static final String AGE = "maxAge";
  private static final int MAX_WILDCARDS = 8;
  private static final Pattern DURATION =
      Pattern.compile("(?i)P?(?:(\\d{1,6})D)?T?(?:(\\d{1,8})H)?(?:(\\d{1,9})M)?(?:(\\d{1,9})S)?");

  /** Keys of {@code retention}; an archive goes when it is past any of them, or past all. */
  record Limits(Map<String, String> byKey, boolean needsAll) {}

  static final Limits ALWAYS = new Limits(Map.of(), true);
  static final Limits NEVER = new Limits(Map.of(), false);

  /** All of some limits, and then of the conditions in a plugin. */
  @Nullable Limits within(Plugin holder, List<Limits> first) {
    List<Limits> all = nested(holder);
    if (all == null) {
      return null;
    }
    all.addAll(0, first);
    if (all.contains(NEVER)) {
      return NEVER;
    }
    all.removeIf(ALWAYS::equals);
    // A count or a size adds up only the files that the conditions before it let through.
    boolean addsUpAPart =
        all.stream().skip(1).anyMatch(each -> !each.byKey().keySet().equals(Set.of(AGE)));
    return addsUpAPart ? null : joined(all, true);
  }

  static @Nullable Limits anyOf(List<Limits> choices) {
    return choices.contains(ALWAYS)
        ? ALWAYS
        : joined(choices.stream().filter(each -> !each.equals(NEVER)).toList(), false);
  }

  private static @Nullable Limits joined(List<Limits> parts, boolean needsAll) {
    if (parts.size() == 1) {
      return parts.get(0);
    }
    Map<String, String> byKey = new LinkedHashMap<>();
    for (Limits part : parts) {
      if ((part.byKey().size() > 1 && part.needsAll() != needsAll)
          || part.byKey().keySet().stream().anyMatch(byKey::containsKey)) {
        return null;
      }
      byKey.putAll(part.byKey());
    }
    return new Limits(byKey, needsAll);
  }

  private @Nullable List<Limits> nested(Plugin holder) {
    List<Limits> all = new ArrayList<>();
    for (Plugin condition : holder.take(child -> !child.is("SortByModificationTime"))) {
      Limits limits = of(condition);
      if (limits == null) {
        return null;
      }
      all.add(limits);
    }
    return all;
  }

  private @Nullable Limits of(Plugin condition) {
    return switch (condition.kind()) {
      case "ifall" -> within(condition, List.of());
      case "ifany" -> {
        List<Limits> choices = nested(condition);
        yield choices == null ? null : anyOf(choices);
      }
      case "ifnot" -> {
        Limits inner = within(condition, List.of());
        yield NEVER.equals(inner) ? ALWAYS : ALWAYS.equals(inner) ? NEVER : null;
      }
      case "iffilename" -> {
        long matching = archives.stream().filter(nameTest(condition)).count();
        yield matching % archives.size() != 0
            ? null
            : within(condition, List.of(matching > 0 ? ALWAYS : NEVER));
      }
      case "iflastmodified" -> limit(AGE, age(condition.text("age", "").trim()), condition);
      case "ifaccumulatedfilecount" -> {
        String count = condition.text("exceeds", "").trim();
        yield limit(
            "maxFiles",
            Variables.areIn(count) || count.matches("[1-9]\\d{0,8}") ? count : null,
            condition);
      }
      case "ifaccumulatedfilesize" ->
          limit("maxTotalSize", Spellings.binarySize(condition.text("exceeds", "")), condition);
      default -> null;
    };
  }

  private @Nullable Limits limit(String key, @Nullable String value, Plugin condition) {
    return value == null ? null : within(condition, List.of(new Limits(Map.of(key, value), false)));
  }

  /** Throws {@link IllegalArgumentException} for a test that is malformed, or could take long. */
  private static Predicate<Path> nameTest(Plugin condition) {
    String glob = condition.marked("glob");
    if (glob == null) {
      SafeRegex regex =
          SafeRegex.compile("\\A(?:" + withSampleValues(condition.text("regex", "")) + ")\\z");
      return path -> regex.isFoundIn(path.toString());
    } else if (glob.length() > 1000
        || glob.chars().filter(c -> c == '*' || c == '{').count() > MAX_WILDCARDS) {
      throw new IllegalArgumentException("too costly");
    }
    String plain = withSampleValues(FileNames.of(glob, condition, format -> "/"));
    return FileSystems.getDefault().getPathMatcher("glob:" + plain)::matches;
  }

  static String withSampleValues(String text) {
    return Variables.withDefaults(text, name -> name.replaceAll("\\W", "_"));
  }

  private static @Nullable String age(String text) {
    String age = Variables.translate(text, DeleteConditions::duration);
    return Variables.withDefaults(age, unset -> "1").matches("[1-9]\\d*(d|h| minutes|s)?")
        ? age
        : null;
  }

  private static String duration(String text) {
    Matcher parts = DURATION.matcher(text);
    if (!parts.matches()) {
      boolean isDays = text.matches("(?i)P?" + Variables.PLACEHOLDER + "D");
      return isDays ? Variables.PLACEHOLDER + "d" : "unreadable";
    }
    long seconds = 0;
    int[] units = {86_400, 3600, 60, 1};
    for (int i = 0; i < units.length; i++) {
      seconds += Long.parseLong(requireNonNullElse(parts.group(i + 1), "0")) * units[i];
    }
    return spelt(seconds);
  }

  static String spelt(long seconds) {
    if (seconds % 3600 == 0) {
      return seconds % 86_400 == 0 ? seconds / 86_400 + "d" : seconds / 3600 + "h";
    }
    return seconds % 60 == 0 ? seconds / 60 + " minutes" : seconds + "s";
  }
}
