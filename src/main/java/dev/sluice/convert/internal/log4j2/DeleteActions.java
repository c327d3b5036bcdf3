package dev.sluice.convert.internal.log4j2;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads {@code Delete}, which can reach any file, as limits on the appender's own archives. */
final class DeleteActions {
  private static final Pattern DATE = Pattern.compile("%d\\{([^,}]*+)[^}]*+}");

  private DeleteActions() {}

  /** Null for no limits. Where Sluice's could delete what Log4j kept, there are none. */
  static DeleteConditions.@Nullable Limits read(List<Plugin> actions, String pattern) {
    List<DeleteConditions.Limits> all = new ArrayList<>();
    for (Plugin action : actions) {
      if (action.flag("testMode", false)) {
        action.skip("in testMode, Delete deletes nothing");
        continue;
      }
      DeleteConditions.Limits limits = conditions(action, pattern);
      if (DeleteConditions.NEVER.equals(limits)) {
        action
            .notes()
            .remark(
                action.element(),
                "Delete does not reach this appender's archives, and Sluice deletes no other"
                    + " files");
      } else if (limits == null || limits.byKey().isEmpty()) {
        action
            .notes()
            .remark(
                action.element(),
                "the conditions of this Delete fit no retention, so its archives are now all kept;"
                    + " set retention by hand, with deleteWhen: all for limits that must all hold");
      } else {
        all.add(limits);
      }
    }
    DeleteConditions.Limits joined = all.isEmpty() ? null : DeleteConditions.anyOf(all);
    if (joined == null && !all.isEmpty()) {
      actions.get(0).differs("these Delete actions cannot be joined, so only the first applies");
      return all.get(0);
    }
    return joined;
  }

  static boolean coversArchives(Plugin action, String pattern) {
    return DeleteConditions.ALWAYS.equals(conditions(action, pattern));
  }

  private static DeleteConditions.@Nullable Limits conditions(Plugin action, String pattern) {
    action.ignore("followLinks");
    List<Plugin> sorters = action.all("SortByModificationTime");
    if (!action.all("ScriptCondition").isEmpty()
        || !sorters.stream().allMatch(sorter -> sorter.flag("recentFirst", true))) {
      return null;
    }
    try {
      String folder =
          FileNames.of(requireNonNullElse(action.deferred("basePath"), ""), action, format -> "?");
      Path base = path(folder);
      int depth = action.number("maxDepth", 1);
      List<Path> archives = new ArrayList<>();
      for (Path sample :
          List.of(
              sample(pattern, "2031-01-02T03:04:05Z", "1"),
              sample(pattern, "2048-12-28T19:58:57Z", "12"))) {
        if (!sample.startsWith(base) || base.relativize(sample).getNameCount() > depth) {
          return DeleteConditions.NEVER;
        }
        archives.add(base.relativize(sample));
      }
      return new DeleteConditions(archives).within(action, List.of());
    } catch (IllegalArgumentException | IllegalStateException | DateTimeException unreadable) {
      return null;
    }
  }

  /** A name that the pattern makes. */
  private static Path sample(String pattern, String time, String index) {
    ZonedDateTime at = ZonedDateTime.parse(time);
    return path(
        DATE.matcher(DeleteConditions.withSampleValues(pattern))
            .replaceAll(
                date ->
                    Matcher.quoteReplacement(
                        DateTimeFormatter.ofPattern(date.group(1), Locale.ROOT).format(at)))
            .replaceAll("%\\d*i(\\{})?", index));
  }

  /** Below a made-up folder, so that the result does not depend on where this runs. */
  private static Path path(String name) {
    return Path.of("/working/folder").resolve(DeleteConditions.withSampleValues(name)).normalize();
  }
}
