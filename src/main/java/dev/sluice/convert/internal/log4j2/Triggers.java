package dev.sluice.convert.internal.log4j2;

import static java.util.Objects.requireNonNull;

import dev.sluice.convert.internal.block.Options;
import dev.sluice.convert.internal.block.Spellings;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the policies that say when a file rolls. */
final class Triggers {
  private static final String MIDNIGHT = "0+ 0+ 0+ (\\* \\* \\?|\\? \\* \\*|1/1 \\* \\?)( \\*)?";

  private final ArchiveNames names;
  private final List<Object> policies = new ArrayList<>();
  private @Nullable String size;
  private boolean hasTime;

  /** How many of the policies roll just when the date in the name changes. */
  private int byName;

  Triggers(Plugin appender, ArchiveNames names) {
    this.names = names;
    Plugin policy = Plugin.firstOf(appender.ending("Policies", "TriggeringPolicy"));
    if (policy == null) {
      appender.differs("without a policy, Log4j did not make this appender");
      return;
    }
    add(policy);

    if (names.unit() != null && !hasTime && !isEmpty()) {
      ArchiveNames.noteDate(policy, "without a time policy, %d gave the time of the roll");

    } else if (!names.hasIndex() && (size != null || policies.contains("startup"))) {
      policy.remark(
          "without %i, Log4j overwrote an archive of the same date; Sluice numbers the next");
    }
  }

  boolean isEmpty() {
    return policies.isEmpty() && size == null;
  }

  /** Uses Dropwizard's keys where they say the same, which they do only with a limit or a date. */
  void putOn(Options options, boolean hasCount) {
    boolean isDated = names.hasPeriods() && byName > 0 && byName == policies.size();
    boolean isCounted = !names.hasPeriods() && policies.isEmpty() && hasCount;
    if ((isDated || isCounted) && names.hasIndex() == (size != null)) {
      options.put("maxFileSize", size);
      if (isDated && options.get("retention") == null) {
        options.put("archivedFileCount", 0);
      }
      return;
    }
    if (size != null) {
      policies.add(Options.ofType("size").put("maxSize", size));
    }
    options.put("rollingPolicies", policies);
    if (hasTime || names.hasPeriods()) {
      options.put("timeZone", "system");
    }
  }

  private void add(Plugin policy) {
    switch (policy.kind()) {
      case "policies" -> policy.ending("Policies", "TriggeringPolicy").forEach(this::add);
      case "nooptriggeringpolicy" -> {}
      case "sizebasedtriggeringpolicy" -> addSize(policy);
      case "timebasedtriggeringpolicy" -> addTime(policy);
      case "crontriggeringpolicy" -> addCron(policy);
      case "onstartuptriggeringpolicy" -> {
        if (policy.number("minSize", 1) != 1) {
          policy.differs("at a start, a file now rolls if it is not empty, whatever its size");
        }
        policies.add("startup");
      }
      default -> policy.lose();
    }
  }

  private void addSize(Plugin policy) {
    String text = policy.text("size", "10MB");
    size = Spellings.binarySize(text);
    if (size == null) {
      policy.remark("Log4j cannot read this size, and takes 10MB");
      size = "10MiB";
    }
  }

  private void addTime(Plugin policy) {
    int count = Math.max(1, policy.number("interval", 1));
    boolean isAligned = policy.flag("modulate", false) || count == 1;
    if (policy.number("maxRandomDelay", 0) != 0) {
      policy.remark("the file now rolls on time, without a random delay");
    }
    ChronoUnit unit = names.unit();
    if (unit == null) {
      policy.differs("without a date in filePattern, Log4j did not make this appender");
      return;
    }
    hasTime = true;
    byName += count == 1 ? 1 : 0;
    boolean fitsTheClock =
        isAligned
            && unit.compareTo(ChronoUnit.HOURS) <= 0
            && (unit == ChronoUnit.HOURS ? 24 : 60) % count == 0;
    if (count > 1 && fitsTheClock) {
      ArchiveNames.noteDate(policy, "%d gave the end of an interval");
    } else if (count > 1 || unit == ChronoUnit.MILLIS) {
      policy.remark(
          "intervals now begin at other times, and archives are dated by their beginning");
    } else if (unit == ChronoUnit.WEEKS) {
      policy.remark(
          "a week begins on the day that the JVM's locale says, or on Monday by a policy");
    }
    Options written = every(count, unit, isAligned).put("timeZone", names.zone());
    boolean isBare =
        names.zone() == null && "daily monthly weekly".contains("" + written.get("type"));
    policies.add(isBare ? requireNonNull(written.get("type")) : written);
  }

  private static Options every(int count, ChronoUnit unit, boolean isAligned) {
    if (unit == ChronoUnit.YEARS || (unit == ChronoUnit.MONTHS && count > 1)) {
      return Options.ofType("cron")
          .put("expression", unit == ChronoUnit.YEARS ? "0 0 1 1 *" : "0 0 1 */" + count + " *");
    } else if (count == 1 && unit.isDateBased()) {
      return Options.ofType(
          unit == ChronoUnit.DAYS ? "daily" : unit == ChronoUnit.WEEKS ? "weekly" : "monthly");
    }
    return Options.ofType("interval")
        .put(
            "every",
            DeleteConditions.spelt(Math.max(1, unit.getDuration().multipliedBy(count).toSeconds())))
        .put("aligned", isAligned ? null : false);
  }

  private void addCron(Plugin policy) {
    String schedule = policy.text("schedule", "0 0 0 * * ?").trim();
    if (!policy.flag("evaluateOnStartup", false)) {
      policy.remark("a time that passed while the JVM was down now rolls the file at the start");
    }
    hasTime = true;
    boolean isDaily = schedule.matches(MIDNIGHT);
    byName += isDaily && names.unit() == ChronoUnit.DAYS && names.zone() == null ? 1 : 0;
    policies.add(isDaily ? "daily" : Options.ofType("cron").put("expression", schedule));
  }
}
